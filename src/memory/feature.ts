import type { RecordKind } from '../access/records/record-kind.ts'
import type { InvestigationServices } from '../investigations/investigation-services.ts'
import type { MemoryServices } from './memory-services.ts'

export const memoryKinds: RecordKind[] = []

export async function startMemory(below: InvestigationServices): Promise<MemoryServices> {
  return below
}
