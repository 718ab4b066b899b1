import { randomUUID } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import type { Config } from '../../platform/config.ts'
import { credentialFrom, type Visitor } from '../caller.ts'
import { clientAddress } from '../limits/client-address.ts'

export const pathOf = ({ url = '' }: IncomingMessage) => url.split('?', 1)[0] ?? ''

export function visitorOf(request: IncomingMessage, config: Config): Visitor {
  const header = (name: string) => {
    const value = request.headers[name.toLowerCase()]
    return typeof value === 'string' ? value : undefined
  }
  // A proxy's id is kept so that the two logs can be joined, as long as it is only an id.
  const given = header('x-request-id')
  return {
    requestId: given && /^[\w-]{1,64}$/.test(given) ? given : randomUUID(),
    address: () => clientAddress(request, config.trustedProxies),
    credential: credentialFrom(header),
  }
}
