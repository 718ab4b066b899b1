import type { ExchangeServices } from '../exchange/exchange-services.ts'

export type PrivacyServices = ExchangeServices
