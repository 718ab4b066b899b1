import type { EntityType } from '../generated/prisma/enums.ts'
import { domainLikelihood } from './domain-likelihood.ts'
import {
  canonicalCidr,
  canonicalDomain,
  canonicalEmail,
  canonicalIpv4,
  canonicalIpv6,
  canonicalUrl,
  splitPort,
} from './network-spellings.ts'
import { refang } from './refang.ts'

export interface Indicator {
  type: EntityType
  value: string
  /** The port written after an address or a domain. It is no part of the value. */
  port?: number
}

interface Spelling {
  /** The canonical spelling, or undefined when the text is not of this type. */
  canonical(text: string): string | undefined
  /** Whether untyped text is taken for this type. Without it, the type must be stated. */
  detect?(text: string, value: string, wasDefanged: boolean): boolean
  /** Whether values that differ only in letter case are different things. */
  caseMatters?(value: string): boolean
  network?: 'host' | 'other'
}

const always = () => true
const verbatim = (text: string) => text
const matching = (pattern: RegExp, respell: (text: string) => string): Spelling => ({
  canonical: (text) => (pattern.test(text) ? respell(text) : undefined),
  detect: always,
})
const hash = (length: number) =>
  matching(new RegExp(`^[0-9a-f]{${length}}$`, 'i'), (hex) => hex.toLowerCase())
const name: Spelling = { canonical: (text) => text.replace(/\s+/g, ' ') }

const HIVES = new Map([
  ['HKLM', 'HKEY_LOCAL_MACHINE'],
  ['HKCU', 'HKEY_CURRENT_USER'],
  ['HKCR', 'HKEY_CLASSES_ROOT'],
  ['HKU', 'HKEY_USERS'],
  ['HKCC', 'HKEY_CURRENT_CONFIG'],
])
const HIVE = /^(HK(?:LM|CU|CR|U|CC|EY_[A-Z_]+)):?(?=\\|$)/i
const WINDOWS_PATH = /^(?:[a-z]:[\\/]|%[\w()]+%[\\/]|\\\\)/i
const FILE_NAME =
  /^[^\\/:*?"<>|]+\.(?:exe|dll|sys|scr|msi|msp|bat|cmd|ps1|vb[se]|jse?|wsf|hta|lnk|jar|java|apk|dmg|pkg|elf|bin|so|dylib|sh|py|php|aspx?|jsp|docx?|docm|xls[xmb]?|pptx?|pdf|rtf|txt|md|csv|log|dat|tmp|ini|json|xml|html?|chm|zip|rar|7z|gz|tar|cab|iso|img|png|jpe?g|gif|mov|eml|plist)$/i

const withoutFullMask = (text: string, bits: number) => text.replace(new RegExp(`/${bits}$`), '')

function isDomain(name: string, wasDefanged: boolean) {
  const likelihood = domainLikelihood(name)
  return likelihood !== 'never' && (wasDefanged || likelihood !== 'unlikely')
}

/** Untyped text takes the first type that fits, so the order matters. */
const SPELLINGS: Record<EntityType, Spelling> = {
  MD5: hash(32),
  SHA1: hash(40),
  SHA256: hash(64),
  SHA512: hash(128),
  IPV4: { canonical: (text) => canonicalIpv4(withoutFullMask(text, 32)), detect: always, network: 'host' },
  IPV6: { canonical: (text) => canonicalIpv6(withoutFullMask(text, 128)), detect: always, network: 'host' },
  CIDR: { canonical: canonicalCidr, detect: always, network: 'other' },
  CVE: matching(/^CVE[-_ \u2010-\u2015]\d{4}[-_\u2010-\u2015]\d{4,7}$/i, (id) =>
    id.toUpperCase().replace(/[^A-Z\d]/g, '-'),
  ),
  ATTACK_TECHNIQUE: matching(/^T\d{4}(?:[./]\d{3})?$/i, (id) => id.toUpperCase().replace('/', '.')),
  MAC_ADDRESS: matching(/^[0-9a-f]{2}(?:[:-][0-9a-f]{2}){5}$/i, (mac) =>
    mac.toLowerCase().replaceAll('-', ':'),
  ),
  ASN: {
    ...matching(/^(?:ASN? ?)?\d{1,10}$/i, (number) => `AS${Number(number.replace(/\D/g, ''))}`),
    detect: (text) => /^AS/i.test(text),
  },
  EMAIL: { canonical: canonicalEmail, detect: always, network: 'other' },
  DOMAIN: {
    canonical: canonicalDomain,
    detect: (_, value, wasDefanged) => isDomain(value, wasDefanged),
    network: 'host',
  },
  URL: {
    canonical: canonicalUrl,
    detect(text, value, wasDefanged) {
      if (/^[^/]+:\/\//.test(text)) return true
      const { host } = splitPort(value.slice(0, value.indexOf('/')))
      if (!/^[^/\s]+[/?]\S*$/.test(text)) return false
      return canonicalIpv4(host) ? !/^[^/]+\/\d+$/.test(text) : isDomain(host, wasDefanged)
    },
    caseMatters: always,
    network: 'other',
  },
  REGISTRY_KEY: {
    canonical: (text) =>
      text.replace(HIVE, (_, hive: string) => HIVES.get(hive.toUpperCase()) ?? hive.toUpperCase()),
    detect: (text) => HIVE.test(text),
  },
  FILE_PATH: {
    canonical: verbatim,
    detect: (text) => WINDOWS_PATH.test(text) || /^~?\/[^\s/]+\/./.test(text),
    caseMatters: (path) => !WINDOWS_PATH.test(path) && !path.includes('\\'),
  },
  FILE_NAME: { canonical: verbatim, detect: (text) => FILE_NAME.test(text) },
  HOST: {
    canonical: (text) =>
      refang(text)
        .toLowerCase()
        .replace(/(?<=[^.])\.$/, ''),
  },
  PROCESS: { canonical: verbatim },
  USER_ACCOUNT: { canonical: verbatim },
  MUTEX: { canonical: verbatim, caseMatters: always },
  MALWARE: name,
  THREAT_ACTOR: name,
  CAMPAIGN: name,
  TOOL: name,
  PERSON: name,
  ORGANISATION: name,
  PLACE: name,
  OTHER: { canonical: verbatim, detect: always },
}

const isEntityType = (key: string): key is EntityType => key in SPELLINGS
const DETECTABLE = Object.keys(SPELLINGS)
  .filter(isEntityType)
  .filter((type) => SPELLINGS[type].detect)

/** Zero-width and direction marks ride along when a value is copied from a web page or a PDF. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g

/**
 * The canonical spelling of a value, refanged. The type is detected when omitted, and is OTHER when
 * nothing fits. Undefined when the value is blank, or is not of the stated type.
 */
export function normaliseIndicator(raw: string, type?: EntityType): Indicator | undefined {
  const written = raw.replace(INVISIBLE, '').trim().normalize('NFC')
  if (!written) return undefined
  const refanged = refang(written)
  for (const candidate of type ? [type] : DETECTABLE) {
    const { canonical, detect, network } = SPELLINGS[candidate]
    const { host: text, port } =
      network === 'host' ? splitPort(refanged) : { host: network ? refanged : written, port: undefined }
    const value = canonical(text)
    if (value === undefined || !(type || detect?.(text, value, refanged !== written))) continue
    return port === undefined ? { type: candidate, value } : { type: candidate, value, port }
  }
  return undefined
}

/** Equal for all spellings of one thing, and different for different things. Takes a normalised value. */
export function matchKey({ type, value }: Pick<Indicator, 'type' | 'value'>) {
  return `${type}:${SPELLINGS[type].caseMatters?.(value) ? value : value.toLowerCase()}`
}

/** Whether values of this type name a place on a network, and so are defanged for display. */
export const isNetworkType = (type: EntityType) => SPELLINGS[type].network !== undefined
