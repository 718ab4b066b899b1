import { type ConnectionOptions, connect } from 'node:tls'
import { AbstractConnector, type RedisOptions } from 'ioredis'
import { z } from 'zod'

const Address = z.object({ host: z.string(), port: z.number(), disconnectTimeout: z.number() })

/**
 * ioredis's own connector hears only a socket's first error. A TLS socket that is closed during its handshake
 * raises a second, which would end the process.
 */
export const tlsConnector = (tls: ConnectionOptions): RedisOptions['Connector'] =>
  class extends AbstractConnector {
    readonly #address

    constructor(options: unknown) {
      const { disconnectTimeout, ...address } = Address.parse(options)
      super(disconnectTimeout)
      this.#address = address
    }

    async connect() {
      this.stream = connect({ ...this.#address, ...tls }).on('error', (error) => {
        this.firstError ??= error
      })
      return this.stream
    }
  }
