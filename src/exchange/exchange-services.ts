import type { ContextServices } from '../context/context-services.ts'
import type { createKeyedQueue } from '../platform/keyed-queue.ts'

export interface ExchangeServices extends ContextServices {
  /** A tenant's files are read one at a time, since each may take a thread and much memory. */
  readInTurn: ReturnType<typeof createKeyedQueue>
}
