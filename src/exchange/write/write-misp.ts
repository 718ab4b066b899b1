import type { EntityType, Severity, Tlp } from '../../generated/prisma/enums.ts'
import { machineTags } from '../entity-labels.ts'
import { tlpLabel } from '../tlp-labels.ts'
import { caseNotes } from './case-notes.ts'
import { type CaseRecord, type CaseSnapshot, hasValue, lastChange, seenSpan } from './case-snapshot.ts'
import { stableUuid } from './stable-uuid.ts'

const [NETWORK, PAYLOAD, DROPPED] = ['Network activity', 'Payload delivery', 'Artifacts dropped']

/** MISP allows each type in some categories only. Those marked true can be matched by a sensor. */
const ATTRIBUTES: Record<EntityType, [type: string, category: string, detectable?: true]> = {
  IPV4: ['ip-dst', NETWORK, true],
  IPV6: ['ip-dst', NETWORK, true],
  CIDR: ['ip-dst', NETWORK, true],
  DOMAIN: ['domain', NETWORK, true],
  URL: ['url', NETWORK, true],
  EMAIL: ['email', NETWORK, true],
  MAC_ADDRESS: ['mac-address', NETWORK],
  ASN: ['AS', NETWORK],
  MD5: ['md5', PAYLOAD, true],
  SHA1: ['sha1', PAYLOAD, true],
  SHA256: ['sha256', PAYLOAD, true],
  SHA512: ['sha512', PAYLOAD, true],
  FILE_NAME: ['filename', PAYLOAD, true],
  FILE_PATH: ['filename', DROPPED, true],
  REGISTRY_KEY: ['regkey', DROPPED, true],
  MUTEX: ['mutex', DROPPED, true],
  PROCESS: ['text', DROPPED],
  CVE: ['vulnerability', 'External analysis'],
  ATTACK_TECHNIQUE: ['text', 'External analysis'],
  MALWARE: ['text', PAYLOAD],
  TOOL: ['text', PAYLOAD],
  THREAT_ACTOR: ['threat-actor', 'Attribution'],
  CAMPAIGN: ['campaign-name', 'Attribution'],
  HOST: ['target-machine', 'Targeting data'],
  USER_ACCOUNT: ['target-user', 'Targeting data'],
  PERSON: ['full-name', 'Person'],
  ORGANISATION: ['text', 'Other'],
  PLACE: ['text', 'Other'],
  OTHER: ['text', 'Other'],
}

const THREAT_LEVELS: Record<Severity, string> = {
  CRITICAL: '1',
  HIGH: '1',
  MEDIUM: '2',
  LOW: '3',
  INFORMATIONAL: '4',
}
const [OWN_ORGANISATION_ONLY, AS_THE_EVENT] = ['0', '5']
/** `to_ids` has sensors alert on a value, so it takes someone's judgement that the value is hostile. */
const HOSTILE_SCORE = 50

const seconds = (time: Date) => String(Math.floor(time.getTime() / 1000))
const tags = (tlp: Tlp, names: string[]) => [tlpLabel(tlp).toLowerCase(), ...names].map((name) => ({ name }))

function attribute(record: CaseRecord, own: Record<string, unknown>, tagNames: string[] = []) {
  const common = { uuid: stableUuid('attribute', record.id), timestamp: seconds(record.updatedAt) }
  return { ...common, distribution: AS_THE_EVENT, to_ids: false, ...own, Tag: tags(record.tlp, tagNames) }
}

/** One unpublished MISP event. It carries the case's marking, and each attribute its own, which is never lower. */
export function writeMisp(snapshot: CaseSnapshot) {
  const { investigation } = snapshot
  const relationsFrom = new Map<string, object[]>()
  for (const { id, fromId, toId, type, tlp } of snapshot.relations) {
    const relationships = relationsFrom.get(fromId) ?? []
    relationships.push({
      uuid: stableUuid('relationship', id),
      relationship_type: type,
      object_uuid: stableUuid('attribute', fromId),
      object_type: 'Attribute',
      related_object_uuid: stableUuid('attribute', toId),
      related_object_type: 'Attribute',
      Tag: tags(tlp, []),
    })
    relationsFrom.set(fromId, relationships)
  }
  const entities = snapshot.entities.filter(hasValue).map((entity) => {
    const [type, category, detectable = false] = ATTRIBUTES[entity.type]
    const own = {
      type,
      category,
      value: entity.value,
      to_ids: detectable && (entity.threatScore ?? 0) >= HOSTILE_SCORE,
      comment: entity.notes.join('\n\n'),
      ...seenSpan(entity),
      Relationship: relationsFrom.get(entity.id),
    }
    return attribute(entity, own, [...entity.tags, ...machineTags(entity)])
  })
  const summary = [investigation.summary, investigation.resolution].filter(Boolean).join('\n\n')
  const comments = [{ record: investigation, heading: 'Summary', text: summary }, ...caseNotes(snapshot)]
    .filter(({ text }) => text)
    .map(({ record, heading, text }) =>
      attribute(record, { type: 'comment', category: 'Other', value: text, comment: heading }),
    )
  const Event = {
    uuid: stableUuid('event', investigation.id),
    info: `${investigation.caseNumber}: ${investigation.title}`,
    date: investigation.createdAt.toISOString().slice(0, 10),
    timestamp: seconds(lastChange(snapshot)),
    threat_level_id: THREAT_LEVELS[investigation.severity],
    analysis: investigation.status === 'CLOSED' ? '2' : investigation.status === 'OPEN' ? '0' : '1',
    distribution: OWN_ORGANISATION_ONLY,
    published: false,
    Tag: tags(investigation.tlp, investigation.tags),
    Attribute: [...entities, ...comments],
  }
  return JSON.stringify({ Event }, null, 2)
}
