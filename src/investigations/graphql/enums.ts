import type {
  ActionStatus,
  Disposition,
  EntityType,
  EvidenceType,
  HypothesisStatus,
  InvestigationStatus,
  Severity,
  TimelineEventType,
} from '../../generated/prisma/enums.ts'
import { enumType } from '../../graphql/enum-type.ts'

export const SeverityType = enumType<Severity>('Severity', 'How much harm a case could mean.', {
  INFORMATIONAL: 'No harm; kept for the record.',
  LOW: 'Little harm; it can wait.',
  MEDIUM: 'Limited harm. The default.',
  HIGH: 'Serious harm; work on it today.',
  CRITICAL: 'Grave harm under way; work on it now.',
})

export const InvestigationStatusType = enumType<InvestigationStatus>(
  'InvestigationStatus',
  'How far a case has come.',
  {
    OPEN: 'Opened, and not yet taken up.',
    IN_PROGRESS: 'Being worked on.',
    CONTAINED: 'The threat is stopped; clean-up remains.',
    CLOSED: 'Finished, with a disposition. Set by `closeInvestigation`.',
  },
)

export const DispositionType = enumType<Disposition>('Disposition', 'What a closed case turned out to be.', {
  TRUE_POSITIVE: 'A real attack or breach of policy.',
  FALSE_POSITIVE: 'The alert was wrong.',
  BENIGN: 'The activity was real, and harmless or allowed.',
  INCONCLUSIVE: 'The evidence did not settle it.',
})

export const HypothesisStatusType = enumType<HypothesisStatus>(
  'HypothesisStatus',
  'Where a hypothesis stands.',
  {
    ACTIVE: 'Still being tested.',
    CONFIRMED: 'Shown to be true.',
    REFUTED: 'Shown to be false.',
  },
)

export const ActionStatusType = enumType<ActionStatus>('ActionStatus', 'How far an action has come.', {
  PLANNED: 'Not yet begun.',
  IN_PROGRESS: 'Under way.',
  SUCCEEDED: 'Done, and it worked.',
  FAILED: 'Tried, and it did not work.',
  CANCELLED: 'Dropped.',
})

export const TimelineEventTypeType = enumType<TimelineEventType>(
  'TimelineEventType',
  'What kind of thing happened.',
  {
    ALERT: 'A detection fired.',
    ATTACKER_ACTIVITY: 'The attacker did something.',
    OBSERVATION: 'Something was seen, whoever caused it.',
    RESPONSE: 'The team did something.',
    NOTE: 'A remark that belongs at this time.',
  },
)

export const EvidenceTypeType = enumType<EvidenceType>('EvidenceType', 'What a piece of evidence is.', {
  ALERT: "A detection tool's own output.",
  LOG: 'Lines from a log.',
  REPORT: 'A written report or an intelligence bundle.',
  EMAIL: 'A mail message.',
  FILE: "A file's text.",
  NETWORK_CAPTURE: 'Network traffic, as text.',
  NOTE: "An analyst's note.",
  OTHER: 'Anything else.',
})

export const EntityTypeType = enumType<EntityType>(
  'EntityType',
  "What an entity is. Indicators are detected from their value; a name's type must be stated.",
  {
    IPV4: 'An IPv4 address.',
    IPV6: 'An IPv6 address, compressed.',
    CIDR: 'A range of addresses.',
    DOMAIN: 'A domain name, in lower case and punycode.',
    URL: 'A URL. Letter case matters in its path.',
    EMAIL: 'A mail address.',
    MD5: 'An MD5 hash.',
    SHA1: 'A SHA-1 hash.',
    SHA256: 'A SHA-256 hash.',
    SHA512: 'A SHA-512 hash.',
    CVE: 'A vulnerability, by its CVE id.',
    ATTACK_TECHNIQUE: 'A MITRE ATT&CK technique, such as T1059.001.',
    FILE_NAME: "A file's name.",
    FILE_PATH: "A file's or a folder's path.",
    REGISTRY_KEY: 'A Windows registry key.',
    PROCESS: 'A process or a command line.',
    HOST: 'A machine, by its name.',
    USER_ACCOUNT: 'An account on some system.',
    MALWARE: 'A malware family.',
    THREAT_ACTOR: 'A group or a person behind attacks.',
    CAMPAIGN: 'A named series of attacks.',
    TOOL: 'Software that attackers use, and that is not malware itself.',
    MUTEX: "A mutex's name.",
    MAC_ADDRESS: 'A hardware address.',
    ASN: 'An autonomous system, such as AS64496.',
    PERSON: 'A person.',
    ORGANISATION: 'A company or another body.',
    PLACE: 'A country, a city or a site.',
    OTHER: 'Anything else.',
  },
)
