import { Duplex } from 'node:stream'
import type { Worker } from 'node:worker_threads'

/** AuthenticationOk, then ReadyForQuery. PGlite's one session is open already. */
const SIGNED_IN = Buffer.from('R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I', 'latin1')
const STARTUP = 0
const TERMINATE = 'X'.charCodeAt(0)

/**
 * What node-postgres takes for a TCP socket, carrying PostgreSQL's wire protocol to PGlite's
 * thread. Both databases thus sit behind one driver, and no statement blocks the main thread.
 */
export class PgliteSocket extends Duplex {
  readonly #worker: Worker
  #open = false

  constructor(worker: Worker) {
    super()
    this.#worker = worker
  }

  /** Answers meant for an earlier socket are dropped until the worker has reset its session. */
  readonly #receive = (message: Uint8Array | 'ready') => {
    if (message === 'ready') {
      this.#open = true
      this.emit('connect')
    } else if (this.#open) this.push(Buffer.from(message.buffer, message.byteOffset, message.length))
  }

  readonly #lose = () => this.destroy(new Error('The embedded database stopped'))

  connect() {
    this.#worker.on('message', this.#receive).once('exit', this.#lose).postMessage('reset')
  }

  setNoDelay() {}
  ref() {}
  unref() {}
  override _read() {}

  override _writev(chunks: { chunk: Buffer }[], done: () => void) {
    const bytes = new Uint8Array(Buffer.concat(chunks.map(({ chunk }) => chunk)))
    if (bytes[0] === STARTUP) this.push(SIGNED_IN)
    else if (bytes[0] === TERMINATE) this.destroy()
    else if (bytes.length) this.#worker.postMessage(bytes, [bytes.buffer])
    done()
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void) {
    this.#worker.off('message', this.#receive).off('exit', this.#lose)
    done(error)
  }
}
