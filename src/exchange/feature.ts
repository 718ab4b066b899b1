import type { ContextServices } from '../context/context-services.ts'
import type { ExchangeServices } from './exchange-services.ts'
import './graphql/import-progress.ts'

export async function startExchange(below: ContextServices): Promise<ExchangeServices> {
  return below
}
