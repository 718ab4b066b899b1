import type { ExchangeServices } from '../exchange/exchange-services.ts'
import type { PrivacyServices } from './privacy-services.ts'

export async function startPrivacy(below: ExchangeServices): Promise<PrivacyServices> {
  return below
}
