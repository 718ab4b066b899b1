import type { PrivacyServices } from '../privacy/privacy-services.ts'

export type AgentServices = PrivacyServices
