import { type Indicator, normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { hintFrom, readValue, type TypeHint } from '../read-value.ts'

/** The types whose names `hintFrom` does not know, or would mistake. */
const TYPES = new Map<string, TypeHint>([
  ['uri', ['URL', 'OTHER']],
  ['url', ['URL', 'OTHER']],
  ['malware-sample', ['FILE_NAME']],

  ['vulnerability', ['CVE', 'OTHER']],
  ['threat-actor', ['THREAT_ACTOR']],
  ['campaign-name', ['CAMPAIGN']],
  ['target-org', ['ORGANISATION']],
  ['target-location', ['PLACE']],
  ['whois-registrant-org', ['ORGANISATION']],
  ['whois-registrant-name', ['PERSON']],
  ['full-name', ['PERSON']],
])

/** Types that describe something else, or are documents or rules, rather than being a value to look for. */
const DESCRIPTIVE =
  /^(?:link|comment|text|other|attachment|port|counter|integer|float|boolean|datetime|size-in-bytes|mime-type|hex|http-method|email-(?:body|header)|whois-(?:creation-date|registrar)|yara|sigma|snort|suricata|zeek|bro|kusto-query|stix2-pattern|cortex|anonymised|value)$/

interface AttributeValues {
  indicators: Indicator[]
  /** Parts that are no entity, such as the port of `ip-dst|port`. */
  remarks: string[]
  invalid: string[]
}

/** Reads simple and composite attributes, such as `filename|sha256`. */
export function attributeValues(type: string, value: string): AttributeValues {
  const types = (type === 'malware-sample' ? 'malware-sample|md5' : type).split('|', 2)
  const cut = type === 'regkey|value' ? value.indexOf('|') : value.lastIndexOf('|')
  const parts = types.length > 1 && cut >= 0 ? [value.slice(0, cut), value.slice(cut + 1)] : [value]
  const read: AttributeValues = { indicators: [], remarks: [], invalid: [] }
  for (const [at, part] of parts.entries()) {
    const partType = types[at] ?? ''
    if (DESCRIPTIVE.test(partType)) {
      read.remarks.push(parts.length > 1 ? `${partType}: ${part}` : part)
      continue
    }
    const hint = TYPES.get(partType) ?? hintFrom(partType)
    const indicator = hint ? readValue(part.trim(), hint) : normaliseIndicator(part, 'OTHER')
    if (indicator) read.indicators.push(indicator)
    else read.invalid.push(part)
    if (indicator?.type === 'OTHER') read.remarks.push(`MISP type: ${partType}`)
  }
  return read
}
