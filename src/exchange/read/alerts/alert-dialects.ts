import type { Severity } from '../../../generated/prisma/enums.ts'
import type { TypeHint } from '../read-value.ts'

/** An alert's texts by dotted path, in lower case, since products disagree even with themselves on case. */
export type Fields = Map<string, string[]>

export interface AlertDialect {
  format: string
  recognises(has: (path: string) => boolean): boolean
  /** For each of these lists of paths, the first that the alert fills is used. */
  time: string[]
  title: string[]
  description: string[]
  severity: string[]
  /** The least number that earns each severity, from the highest down. A word is read as it stands. */
  scale: [critical: number, high: number, medium: number, low: number] | 'one is highest'
  /** The fields that hold entities. Without it, their names and contents decide. */
  entities?: [path: RegExp, hint: TypeHint][]
}

export const SEVERITY_WORDS: [RegExp, Severity][] = [
  [/^(?:critical|fatal|emergency|severe)/i, 'CRITICAL'],
  [/^(?:high|major|error)/i, 'HIGH'],
  [/^(?:medium|moderate|warn)/i, 'MEDIUM'],
  [/^(?:low|minor|notice)/i, 'LOW'],
  [/^info/i, 'INFORMATIONAL'],
]

const ADDRESS: TypeHint = ['IPV4']
const HASH: TypeHint = ['SHA256']

/** The first that recognises an alert reads it. */
export const DIALECTS: AlertDialect[] = [
  {
    format: 'OCSF',
    recognises: (has) =>
      has('class_uid') && (has('metadata.version') || has('category_uid') || has('severity_id')),
    time: ['time', 'time_dt', 'start_time', 'finding_info.created_time'],
    title: ['finding_info.title', 'finding.title', 'message', 'type_name', 'class_name'],
    description: ['finding_info.desc', 'finding.desc', 'message'],
    severity: ['severity', 'severity_id'],
    scale: [5, 4, 3, 2],
    entities: [
      [/(?:^|\.)(?:ip|intermediate_ips|x_forwarded_for)$/, ADDRESS],
      [/^(?:.*\.)?query\.hostname$|(?:endpoint|url)\.domain$/, ['DOMAIN']],
      [/(?:dst_endpoint|url)\.hostname$/, ['DOMAIN', 'HOST']],
      [/\.hostname$|^device\.name$/, ['HOST']],
      [/(?:hashes|fingerprints)\.value$/, HASH],
      [/file\.name$/, ['FILE_NAME']],
      [/file\.path$/, ['FILE_PATH']],
      [/process\.name$/, ['PROCESS']],
      [/(?:^|\.)user\.name$/, ['USER_ACCOUNT']],
      [/email_addr$|email\.(?:from|to)$/, ['EMAIL']],
      [/url(?:\.url_string|\.text)$/, ['URL']],
      [/technique\.uid$/, ['ATTACK_TECHNIQUE']],
      [/cve\.uid$/, ['CVE']],
      [/malware\.name$/, ['MALWARE']],
      [/reg_(?:key|value)\.path$/, ['REGISTRY_KEY']],
      [/^(?:observables|osint)\.value$/, HASH],
    ],
  },
  {
    format: 'WAZUH',
    recognises: (has) => has('rule.level') && (has('agent.id') || has('manager.name') || has('decoder.name')),
    time: ['timestamp', '@timestamp'],
    title: ['rule.description'],
    description: ['full_log', 'data.win.system.message'],
    severity: ['rule.level'],
    scale: [15, 12, 7, 4],
  },
  {
    format: 'SURICATA_EVE',
    recognises: (has) =>
      has('event_type') && has('timestamp') && (has('flow_id') || has('alert.signature') || has('dest_ip')),
    time: ['timestamp'],
    title: ['alert.signature', 'anomaly.event', 'event_type'],
    description: ['alert.category'],
    severity: ['alert.severity'],
    scale: 'one is highest',
    entities: [
      [/^(?:src|dest)_ip$|^http\.xff$/, ADDRESS],
      [/^http\.hostname$|^(?:tls|quic)\.sni$|^dns\.(?:\w+\.)?(?:rrname|rdata)$/, ['DOMAIN']],
      [/^http\.(?:url|http_refer|redirect)$/, ['URL']],
      [/^(?:fileinfo|files)\.(?:md5|sha1|sha256)$/, HASH],
      [/^email\.(?:from|to)$|^smtp\.(?:mail_from|rcpt_to)$/, ['EMAIL']],
      [/^email\.attachment$|^smb\.filename$/, ['FILE_NAME']],
      [/mitre_technique_id$/, ['ATTACK_TECHNIQUE']],
      [/^alert\.metadata\.cve$/, ['CVE']],
    ],
  },
  {
    format: 'GUARDDUTY',
    recognises: (has) =>
      has('resource.resourcetype') &&
      (has('service.servicename') || has('service.detectorid') || has('type')),
    time: ['service.eventfirstseen', 'createdat', 'updatedat'],
    title: ['type', 'title'],
    description: ['description', 'title'],
    severity: ['severity'],
    scale: [9, 7, 4, 1],
    entities: [
      [/ipaddress(?:v[46])?$|publicip$|ipv6addresses$/, ADDRESS],
      [/action\.domain$/, ['DOMAIN']],
      [/instancedetails\.instanceid$/, ['HOST']],
      [/details\.username$/, ['USER_ACCOUNT']],
      [/accesskeyid$|s3bucketdetails\.name$/, ['OTHER']],
      [/sha256$|\.hash$/, HASH],
      [/(?:executablepath|filepaths\.filepath)$/, ['FILE_PATH']],
      [/process\.name$/, ['PROCESS']],
    ],
  },
  {
    format: 'SENTINEL',
    recognises: (has) =>
      has('systemalertid') ||
      has('alertdisplayname') ||
      has('incidentnumber') ||
      (has('alertname') && has('alertseverity')),
    time: [
      'starttime',
      'starttimeutc',
      'firstactivitytimeutc',
      'firstactivitytime',
      'timegenerated',
      'createdtimeutc',
      'createdtime',
    ],
    title: ['alertdisplayname', 'alertname', 'displayname', 'title'],
    description: ['description'],
    severity: ['alertseverity', 'severity'],
    scale: [4, 3, 2, 1],
    entities: [
      [/entities\.(?:.*\.)?address$/, ADDRESS],
      [/^compromisedentity$|entities\.(?:.*\.)?hostname$/, ['HOST']],
      [/entities\.(?:.*\.)?domainname$/, ['DOMAIN']],
      [/entities\.(?:properties\.)?url$/, ['URL']],
      [/entities\.(?:.*\.)?(?:hash)?value$/, HASH],
      [/\.accountname$|entities\.account\.name$/, ['USER_ACCOUNT']],
      [/entities\.(?:properties\.filename|(?:.*\.)?file\.name)$/, ['FILE_NAME']],
      [/entities\.malware\.name$|\.malwarename$/, ['MALWARE']],
      [/\.(?:mailboxprimaryaddress|recipient|p1sender)$/, ['EMAIL']],
      [/techniques$/, ['ATTACK_TECHNIQUE']],
    ],
  },
  {
    format: 'ECS',
    recognises: (has) =>
      has('ecs.version') ||
      (has('@timestamp') && (has('event.kind') || has('event.category') || has('kibana.alert.rule.name'))),
    time: ['kibana.alert.original_time', '@timestamp', 'event.start', 'event.created'],
    title: ['kibana.alert.rule.name', 'signal.rule.name', 'rule.name', 'message', 'event.action'],
    description: ['kibana.alert.reason', 'event.reason', 'message', 'rule.description'],
    severity: ['kibana.alert.severity', 'signal.rule.severity', 'event.severity', 'event.risk_score'],
    scale: [74, 48, 22, 1],
    entities: [
      [
        /^(?:source|destination|client|server|host|related|threat\.indicator)\.(?:nat\.)?(?:ip|address)$|^dns\.resolved_ip$/,
        ADDRESS,
      ],
      [/^(?:source|destination|client|server|url)\.domain$|^dns\.question\.name$/, ['DOMAIN']],
      [/^(?:threat\.indicator\.)?url\.(?:full|original)$/, ['URL']],
      [/^host\.(?:host)?name$/, ['HOST']],
      [/^(?:(?:source|destination)\.)?user\.(?:target\.)?name$|^related\.user$/, ['USER_ACCOUNT']],
      [/^user\.email$|^email\.\w+\.address$/, ['EMAIL']],
      [
        /^(?:file|dll|process(?:\.parent)?|threat\.indicator\.file|email\.attachments\.file)\.hash\.(?:md5|sha\d+)$|^related\.hash$/,
        HASH,
      ],
      [/^(?:file|dll)\.name$/, ['FILE_NAME']],
      [/^(?:file|dll)\.path$|^process\.(?:parent\.)?executable$/, ['FILE_PATH']],
      [/^process\.(?:parent\.)?name$/, ['PROCESS']],
      [/^registry\.path$/, ['REGISTRY_KEY']],
      [/(?:^|rule\.)threat\.technique\.(?:subtechnique\.)?id$/, ['ATTACK_TECHNIQUE']],
      [/^vulnerability\.id$/, ['CVE']],
    ],
  },
]

export const FALLBACK: AlertDialect = {
  format: 'JSON_ALERT',
  recognises: () => true,
  time: `@timestamp timestamp time _time ts eventtime event_time datetime date firstactivitydatetime firstobservedat detected_at
    first_seen start_time starttime timegenerated utctime createdat created_at createddatetime created_timestamp created published`.split(
    /\s+/,
  ),
  title:
    `title alert_name alertname rule_name rulename rule.name alert.name name signature search_name eventname
    summary alert rule event message msg description`.split(/\s+/),
  description: ['description', 'message', 'details', 'summary', 'msg'],
  severity: ['severity', 'severity.label', 'severityname', 'severity_name', 'priority', 'urgency', 'level'],
  scale: [9, 7, 4, 1],
}
