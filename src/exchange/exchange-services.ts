import type { ContextServices } from '../context/context-services.ts'

export type ExchangeServices = ContextServices
