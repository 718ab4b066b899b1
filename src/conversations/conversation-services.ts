import type { MemoryServices } from '../memory/memory-services.ts'

export type ConversationServices = MemoryServices
