import type { ContextServices } from '../context/context-services.ts'
import { createKeyedQueue } from '../platform/keyed-queue.ts'
import type { ExchangeServices } from './exchange-services.ts'
import './graphql/export-investigation.ts'
import './graphql/import-file.ts'
import './graphql/import-progress.ts'

export async function startExchange(below: ContextServices): Promise<ExchangeServices> {
  return { ...below, threadInTurn: createKeyedQueue() }
}
