import { v5 } from 'uuid'
import type { EntityType } from '../../generated/prisma/enums.ts'
import { type SnapshotEntity, seenSpan } from './case-snapshot.ts'

type Entity = SnapshotEntity & { value: string }
type Properties = { type: string } & Record<string, unknown>

/** The namespace that STIX 2.1 fixes for observables' ids, by which all producers agree on them. */
const OBSERVABLE_NAMESPACE = '00abedb4-aa42-466c-9c01-fed23315a9b7'

function verdict(score: number | null) {
  if (score === null) return 'unknown'
  return score >= 70 ? 'malicious-activity' : score > 0 ? 'anomalous-activity' : 'benign'
}

const indicator =
  (pathOf: string | ((value: string) => string)) =>
  ({ type, value, threatScore, firstSeenAt, createdAt }: Entity): Properties => {
    const path = typeof pathOf === 'string' ? pathOf : pathOf(value)
    const literal = type === 'ASN' ? value.slice(2) : `'${value.replace(/[\\']/g, '\\$&')}'`
    return {
      type: 'indicator',
      indicator_types: [verdict(threatScore)],
      pattern: `[${path} ${type === 'CIDR' ? 'ISSUBSET' : '='} ${literal}]`,
      pattern_type: 'stix',
      valid_from: firstSeenAt ?? createdAt,
    }
  }

const family = (address: string) => (address.includes(':') ? 'ipv6-addr' : 'ipv4-addr')
const identity = (identity_class: string) => () => ({ type: 'identity', identity_class })
const catalogued =
  (type: string, source_name: string) =>
  ({ value }: Entity) => ({ type, external_references: [{ source_name, external_id: value }] })

/** The domain object that stands for each type of entity, less the properties that all of them share. */
export const DOMAIN_OBJECTS: Record<EntityType, (entity: Entity) => Properties> = {
  IPV4: indicator('ipv4-addr:value'),
  IPV6: indicator('ipv6-addr:value'),
  CIDR: indicator((range) => `${family(range)}:value`),
  DOMAIN: indicator('domain-name:value'),
  URL: indicator('url:value'),
  EMAIL: indicator('email-addr:value'),
  MD5: indicator('file:hashes.MD5'),
  SHA1: indicator("file:hashes.'SHA-1'"),
  SHA256: indicator("file:hashes.'SHA-256'"),
  SHA512: indicator("file:hashes.'SHA-512'"),
  FILE_NAME: indicator('file:name'),
  FILE_PATH: indicator('file:name'),
  REGISTRY_KEY: indicator('windows-registry-key:key'),
  PROCESS: indicator('process:command_line'),
  USER_ACCOUNT: indicator('user-account:account_login'),
  MUTEX: indicator('mutex:name'),
  MAC_ADDRESS: indicator('mac-addr:value'),
  ASN: indicator('autonomous-system:number'),
  OTHER: indicator('x-casemind-entity:value'),
  CVE: catalogued('vulnerability', 'cve'),
  ATTACK_TECHNIQUE: catalogued('attack-pattern', 'mitre-attack'),
  MALWARE: (entity) => ({ type: 'malware', is_family: true, ...seenSpan(entity) }),
  THREAT_ACTOR: (entity) => ({ type: 'threat-actor', ...seenSpan(entity) }),
  CAMPAIGN: (entity) => ({ type: 'campaign', ...seenSpan(entity) }),
  TOOL: () => ({ type: 'tool' }),
  HOST: identity('system'),
  PERSON: identity('individual'),
  ORGANISATION: identity('organization'),
  PLACE: identity('unknown'),
}

const valued =
  (type: string, schemaAllows = /^/) =>
  (value: string) =>
    schemaAllows.test(value) ? { type, value } : undefined
const hashed = (algorithm: string) => (value: string) => ({ type: 'file', hashes: { [algorithm]: value } })

/** An indicator's pattern takes any text, but the schemas of observables do not. */
const HOST_NAME = String.raw`(?:(?!..--)[a-z\d](?:[a-z\d-]*[a-z\d])?\.)+[a-z]+`
const OBSERVABLES: Partial<Record<EntityType, (value: string) => Properties | undefined>> = {
  IPV4: valued('ipv4-addr'),
  IPV6: valued('ipv6-addr', /^[^.]*$/),
  DOMAIN: valued('domain-name', new RegExp(`^${HOST_NAME}$`)),
  URL: valued('url', /^[a-z]+:\/\/[a-z\d.:-]+\/(?:[\w.~!$&'()*+,;=:@/?-]|%[\da-fA-F]{2})*$/),
  EMAIL: valued('email-addr', new RegExp(String.raw`^[\w+-]+(?:\.[\w+-]+)*@${HOST_NAME}$`)),
  MAC_ADDRESS: valued('mac-addr'),
  MD5: hashed('MD5'),
  SHA1: hashed('SHA-1'),
  SHA256: hashed('SHA-256'),
  SHA512: hashed('SHA-512'),
}

/** The value as an observable too, for the consumers that do not parse patterns. */
export function observableOf({ type, value }: Entity) {
  const observable = OBSERVABLES[type]?.(value)
  if (!observable) return undefined
  const { type: stixType, ...identifying } = observable
  return {
    ...observable,
    spec_version: '2.1',
    id: `${stixType}--${v5(JSON.stringify(identifying), OBSERVABLE_NAMESPACE)}`,
  }
}
