import { isIPv6 } from 'node:net'
import { domainToASCII } from 'node:url'
import ipaddr from 'ipaddr.js'

/** Zero-padded octets are decimal, as in the reports and spreadsheets that pad them, never octal. */
export function canonicalIpv4(text: string) {
  if (!/^\d{1,3}(?:\.\d{1,3}){3}$/.test(text)) return undefined
  const octets = text.split('.').map(Number)
  return octets.every((octet) => octet <= 255) ? octets.join('.') : undefined
}

export function canonicalIpv6(text: string) {
  const address = text.replace(/^\[(.*)\]$/, '$1').replace(/%[\w.-]{1,32}$/, '')
  return isIPv6(address) && ipaddr.IPv6.isValid(address)
    ? ipaddr.IPv6.parse(address).toRFC5952String()
    : undefined
}

export function canonicalCidr(text: string) {
  const [, host = '', bits] = /^([^/]+)\/(\d{1,3})$/.exec(text) ?? []
  const address = canonicalIpv4(host) ?? canonicalIpv6(host)
  const range = `${address}/${Number(bits)}`
  if (!address || !ipaddr.isValidCIDR(range)) return undefined
  const family = address.includes(':') ? ipaddr.IPv6 : ipaddr.IPv4
  return `${family.networkAddressFromCIDR(range).toString()}/${Number(bits)}`
}

const LABELS = /^[a-z0-9_-]{1,63}(?:\.[a-z0-9_-]{1,63})*$/

function canonicalHostName(text: string) {
  if (text.length > 254 || /[\s/\\?#@:%]/.test(text)) return undefined
  const ascii = /^[\w.-]+$/.test(text) ? text.toLowerCase() : domainToASCII(text)
  const name = ascii.replace(/\.$/, '')
  return name.length <= 253 && LABELS.test(name) ? name : undefined
}

export function canonicalDomain(text: string) {
  const name = canonicalHostName(text.replace(/^\*?\./, ''))
  return name && /^[^-].*\.[a-z][a-z0-9-]*[a-z0-9]$/.test(name) ? name : undefined
}

export function canonicalEmail(text: string) {
  const address = text.replace(/^mailto:/i, '').replace(/^[^<>@]*<([^<>]+)>$/, '$1')
  const [, local, host = ''] = /^([^\s@<>(),;:"\\/[\]]{1,64})@([^@*.][^@]*)$/.exec(address) ?? []
  const domain = canonicalDomain(host)
  return local && domain ? `${local.toLowerCase()}@${domain}` : undefined
}

/** Splits `host:443` and `[2001:db8::1]:443`. A bare IPv6 address has no port. */
export function splitPort(text: string): { host: string; port?: number } {
  const [, host, port] = /^(\[[^\]]+\]|[^:]+):(\d{1,5})$/.exec(text) ?? []
  return host && Number(port) <= 65_535 ? { host, port: Number(port) } : { host: text }
}

const DEFAULT_PORTS = new Map([
  ['http', 80],
  ['https', 443],
  ['ws', 80],
  ['wss', 443],
  ['ftp', 21],
])
const URL_PARTS = /^(?:([a-z][a-z0-9+.-]{1,20}):\/\/)?([^\s/?#@]*@)?([^\s/?#@]+)([/?#][^\r\n]*)?$/i

/**
 * Only the scheme, host and port are respelled. A browser would also resolve `..` and re-encode the
 * path, which destroys what makes an exploit's URL an indicator. A missing scheme is not invented.
 */
export function canonicalUrl(text: string) {
  const [, rawScheme, user = '', authority = '', rest = ''] = URL_PARTS.exec(text) ?? []
  const scheme = rawScheme?.toLowerCase()
  const { host, port } = splitPort(authority)
  const ipv6 = host.startsWith('[') ? canonicalIpv6(host) : undefined
  const name = ipv6
    ? `[${ipv6}]`
    : (canonicalIpv4(host) ?? (scheme ? canonicalHostName : canonicalDomain)(host))
  if (!name || (user && !scheme)) return undefined
  const shownPort = port === undefined || port === DEFAULT_PORTS.get(scheme ?? '') ? '' : `:${port}`
  return `${scheme ? `${scheme}://` : ''}${user}${name}${shownPort}${rest.startsWith('/') ? '' : '/'}${rest}`
}
