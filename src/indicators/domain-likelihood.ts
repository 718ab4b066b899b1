import { parse } from 'tldts'

const words = (list: string) => new Set(list.split(/\s+/))

/** Endings that nearly always mean a domain. Country codes count too, unless listed below. */
const COMMON_ENDINGS = words(`com net org info biz gov edu mil xyz top club online site icu vip pw cyou buzz
  shop tech website mobi asia sbs cfd onion example live life world today space fun pro cloud work news digital
  agency solutions guru rocks ninja bid trade loan men party racing science webcam cam monster quest bond lol mom
  pics hair beauty autos boats homes ltd ink wiki casa uno wang xin`)
/** Top-level domains that are far more often a file's extension. */
const FILE_ENDINGS = words('zip mov py sh so md java cab')
/** Country codes that are also extensions, property names or English words. */
const AMBIGUOUS_CODES = words(
  'ac am as at cc do id im in is it la mk ml mm mo ms no pf pl pm ps rs sc sv tf to',
)
/** Not in the public suffix list, but seen in cases. */
const UNLISTED_ENDINGS = words('example test invalid local internal corp lan localdomain bit i2p bazar')
/** How dotted names in code and in log schemas begin. */
const CODE_ROOTS =
  words(`system java javax android this self window document console logger logging log os sys
  user process event host file source destination agent rule req res request response obj args config
  settings wscript threading`)
const PACKAGE_ROOTS = words('com org net io')
const PRODUCT_NAMES = words('asp.net vb.net ado.net dot.net system.net java.net command.com socket.io')

/**
 * How far a well-formed, lower-case name can be trusted to be a domain from its spelling alone:
 * `possible` needs some support from its surroundings, and `unlikely` needs its author's word for it.
 */
type DomainLikelihood = 'likely' | 'possible' | 'unlikely' | 'never'

export function domainLikelihood(name: string): DomainLikelihood {
  const labels = name.split('.')
  const [first = ''] = labels
  const ending = labels.at(-1) ?? ''
  const { isIcann, domain, publicSuffix } = parse(name, { extractHostname: false, detectIp: false })
  if (!(isIcann || UNLISTED_ENDINGS.has(ending)) || !domain) return 'never'
  if (first === 'www' && labels.length > 2) return 'likely'
  if (PRODUCT_NAMES.has(name) || domain.includes('_')) return 'unlikely'
  if (ending === 'com' || ending === 'org') return 'likely'
  if (PACKAGE_ROOTS.has(first) && ending !== 'net') return 'unlikely'
  if (publicSuffix?.includes('.')) return 'likely'
  if (FILE_ENDINGS.has(ending)) return 'unlikely'
  const isCommon = COMMON_ENDINGS.has(ending) || (ending.length === 2 && !AMBIGUOUS_CODES.has(ending))
  if (CODE_ROOTS.has(first) && (labels.length === 2 || !isCommon) && ending !== 'example') return 'unlikely'
  const isProperty = first.length === 1 && labels.length === 2 && ending.length > 2
  return (isCommon && !isProperty) || ending.startsWith('xn--') ? 'likely' : 'possible'
}
