import type { ContextServices } from '../context/context-services.ts'
import type { createKeyedQueue } from '../platform/keyed-queue.ts'

export interface ExchangeServices extends ContextServices {
  /** A tenant's large files are read or written one at a time, since each takes a thread and much memory. */
  threadInTurn: ReturnType<typeof createKeyedQueue>
}
