import { domainLikelihood } from './domain-likelihood.ts'

/** A stretch of text that has an indicator's shape, with a bounded view of its own line. */
export interface Sighting {
  written: string
  before: string
  after: string
  defanged: boolean
}

const NETWORK_CUE =
  /\b(?:domains?|host(?:name)?s?|c2|c&c|cnc|dns|fqdn|servers?|sites?|urls?|resolv\w+|beacon\w*|connect\w*|contact\w*|redirect\w*|visit\w*|traffic|quer(?:y|ied|ies)|lookups?|block\w*|phish\w*|exfiltrat\w+)\b(?:(?!\. ).){0,40}$/i
const FILE_CUE = /\b(?:files?|filenames?|scripts?|attachments?|module|library|field|named)\W{1,4}$/i
const AFTER_HASH = /[0-9a-f]{32}\W*$/i
const COMPANY = /^,? (?:Inc|LLC|Ltd|Limited|GmbH)\b/
const STARTS_ITEM = /(?:^|[|\t])[\s*+`'"•\d.)-]*$/
const ENDS_ITEM = /^[\s*+`'",;]*(?:$|[|\t#])/

/** `name` is the canonical spelling of what was written. */
export function readsAsDomain(name: string, { written, before, after, defanged }: Sighting) {
  const likelihood = domainLikelihood(name)
  if (likelihood === 'never') return false
  if (defanged) return true
  if (likelihood === 'unlikely' || COMPANY.test(after)) return false
  // A step in a path, a variable, or a call.
  if (/(?:[^\\]\\|[^/]\/|[$)\]]\.|\$)$/.test(before) || /^(?:\(|\\[^nrt"])/.test(after)) return false
  const ending = written.slice(written.lastIndexOf('.') + 1)
  // Namespaces, antivirus names and sentences that lack a space all capitalise the last part.
  const oddlyCased = ending !== ending.toLowerCase() && written !== written.toUpperCase()
  if (oddlyCased && !/\.(?:com|org)$|^www\.|\.example\./.test(name)) return false
  if (likelihood === 'likely') return true
  if (FILE_CUE.test(before) || AFTER_HASH.test(before) || /[a-z][A-Z]|_/.test(written) || /^ ?=/.test(after))
    return false
  return (
    /^(?::\d|\/\w)/.test(after) ||
    /[a-z\d]-[a-z\d]|\d\.[a-z]+$/.test(name) ||
    NETWORK_CUE.test(before) ||
    (STARTS_ITEM.test(before) && (ENDS_ITEM.test(after) || NETWORK_CUE.test(after.slice(0, 30))))
  )
}

const VERSION_LABEL =
  /(?:\b(?:v|rv|ver|\w*versions?|builds?|release|firmware|rev|revision|section|chapter|oid)\b[\s.:="'(`*]{0,5}|[a-z]{3}[/_-])$/i
const ADDRESS_LABEL = /\b(?:ip|ips|tcp|udp|src|dst|host|addr|address|inside|outside)[/_-]$/i
const VERSION_NEARBY =
  /\b(?:versions?|builds?|releases?|upgrad\w+|patched|prior to|before|fixed in)\b(?:(?!\b(?:ip|from|address|server|host)\b|\. ).){0,50}$/i
const VERSION_FOLLOWS = /^(?: (?:and|or) (?:earlier|later|below|above|prior|newer|older)|-(?:rc|beta|alpha))/i

/** A capitalised word inside a sentence, unless it is one that introduces an address. */
const PRODUCT_NAME =
  /[a-z,] (?!(?:IPs?|IPv4|Address|Host|Server|DNS|Source|Destination|Gateway) )[A-Z][A-Za-z]{2,} $/

/** Four dotted numbers are also how software is versioned. */
export function readsAsIpv4({ written, before, after, defanged }: Sighting) {
  if (defanged) return true
  if (VERSION_LABEL.test(before) && !ADDRESS_LABEL.test(before)) return false
  if (/^0\.|^255\.|(?:^|\.)0\d/.test(written) || VERSION_FOLLOWS.test(after)) return false
  if (/^\d+\.\d+\.0\.0$|^[12]?\d\.\d\.\d\.0$|^127\.0\.0\.1$/.test(written)) return false
  if (/^\d\.\d\.\d\d?\./.test(written) && PRODUCT_NAME.test(before) && !/^(\d)\.\1\./.test(written))
    return false
  const looksLikeVersion = /^[12]?\d\.\d\d?\./.test(written)
  return !(looksLikeVersion && VERSION_NEARBY.test(before))
}
