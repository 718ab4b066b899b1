import type { EntityType } from '../../generated/prisma/enums.ts'
import { type Indicator, isNetworkType, normaliseIndicator } from '../../indicators/normalise-indicator.ts'

/** What a label says about a value: its type, and what it is if it turns out not to be of that type. */
export type TypeHint = readonly [type: EntityType, otherwise?: EntityType]

/** Matched against a label's last words, so that "IP country" and "file size" name no type. First match wins. */
const LABELS: [words: string, ...hint: TypeHint][] = [
  [
    'ssdeep|imp ?hash|authentihash|pehash|vhash|tlsh|jarm|ja[34]s?( fingerprint)?( md5| hash)?|user ?agent|subject|service name|command line|scheduled task|named pipe|wallet|url path',
    'OTHER',
  ],
  ['(md ?5|sha ?(1|256|512)?) ?(hash|sum)?|(file ?)?hash(es)?|checksum', 'SHA256'],
  ['mac( ?addr(ess)?)?', 'MAC_ADDRESS'],
  ['e ?mail( ?addr(ess)?| src| dst| whois|whois| reply to| sender)?|sender|recipient', 'EMAIL'],
  [
    '(src|dst|dest|source|remote|local|client)?ip ?(v?[46])?( ?addr(ess)?)?( v[46]| src| dst)?( port)?',
    'IPV4',
  ],
  ['cidr|subnet|netblock|ip range', 'CIDR'],
  ['ur[li]', 'URL'],
  ['domain( ?name)?|fqdn|dns( name| query)?|sni', 'DOMAIN'],
  ['host( ?name)?', 'DOMAIN', 'HOST'],
  ['computer( ?name)?|machine( name)?|device( name)?|workstation|endpoint|asset', 'HOST'],
  ['file ?name|attachment', 'FILE_NAME'],
  ['(file ?)?path( name)?|pdb', 'FILE_PATH'],
  ['file|sample', 'SHA256', 'FILE_NAME'],
  ['reg(istry)? ?(key|path)|registry', 'REGISTRY_KEY'],
  ['process( ?name)?', 'PROCESS'],
  ['(src|dst)?user( ?name| principal name)?|account( name)?|upn', 'USER_ACCOUNT'],
  ['mutex|mutant', 'MUTEX'],
  ['cve( id)?|vulnerability', 'CVE'],
  ['technique( id)?', 'ATTACK_TECHNIQUE'],
  ['asn?|autonomous system', 'ASN'],
]
const LABEL_PATTERNS = LABELS.map(([words, ...hint]) => ({
  pattern: new RegExp(`(?:^| )(?:${words})(?:s|es)?(?: value| defanged)?$`),
  hint,
}))

/** `SourceIPAddress`, `source_ip_address` and "Source IP address" all become the last. */
export const wordsOf = (label: string) =>
  label
    .slice(-100)
    .replace(/IPv/g, 'Ipv')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()

/** The type that a column header, a type cell or a field's name stands for. */
export function hintFrom(label: string): TypeHint | undefined {
  const words = wordsOf(label)
  return LABEL_PATTERNS.find(({ pattern }) => pattern.test(words))?.hint
}

/** A value whose shape alone says what it is. */
export function recognise(raw: string): Indicator | undefined {
  const indicator = normaliseIndicator(raw)
  return indicator?.type === 'OTHER' ? undefined : indicator
}

/** Publishers mislabel values (an address as a domain, a domain as a URL), so the value has the last word. */
export function readValue(raw: string, [type, otherwise]: TypeHint): Indicator | undefined {
  if (type === 'FILE_NAME' && /[\\/]/.test(raw)) return normaliseIndicator(raw, 'FILE_PATH')
  if (type === 'URL' && !/[/?]/.test(raw)) return readValue(raw, ['DOMAIN', otherwise])
  if (type === 'HOST') {
    const address = normaliseIndicator(raw, 'IPV4') ?? normaliseIndicator(raw, 'IPV6')
    if (address) return address
  }
  const stated = normaliseIndicator(raw, type)
  if (
    stated &&
    otherwise === 'HOST' &&
    recognise(raw)?.type !== 'DOMAIN' &&
    !/\.[a-z]{2,3}$/.test(stated.value)
  ) {
    return normaliseIndicator(raw, 'HOST')
  }
  if (stated) return stated
  const detected = recognise(raw)
  const isFile = detected?.type === 'FILE_NAME' || detected?.type === 'FILE_PATH'
  // "invoice.zip" is a name in a column of files, although "invoice.com" would pass for a domain.
  const misleads =
    otherwise === 'FILE_NAME' ? detected && isNetworkType(detected.type) && !raw.includes('/') : isFile
  return detected && !misleads ? detected : otherwise && readValue(raw, [otherwise])
}
