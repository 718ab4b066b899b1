import { createHash } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import ipaddr from 'ipaddr.js'

/** One IPv6 customer holds a whole /64. */
function networkOf(text: string) {
  if (!ipaddr.isValid(text)) return text
  const address = ipaddr.process(text)
  return address.toByteArray().slice(0, 8).join('.')
}

/**
 * A digest of the client's address. Each trusted proxy appends the address that it saw to
 * X-Forwarded-For, so the header is read from the right: what stands further left is the client's own claim.
 */
export function clientAddress(request: IncomingMessage, trustedProxies: number): string {
  const forwarded = trustedProxies ? String(request.headers['x-forwarded-for'] ?? '').split(',') : []
  const address = forwarded.at(-trustedProxies)?.trim() || request.socket.remoteAddress || ''
  const withoutPort = address.replace(/^(\d+\.[\d.]+):\d+$|^\[(.+)\](?::\d+)?$/, '$1$2')
  return createHash('sha256').update(networkOf(withoutPort)).digest('base64url').slice(0, 22)
}
