import type { RecordKind } from '../access/records/record-kind.ts'
import type { PrivacyServices } from '../privacy/privacy-services.ts'
import type { AgentServices } from './agent-services.ts'

export const agentKinds: RecordKind[] = []

/** What an embedding program can add to the assistant. */
export type AgentOptions = object

export async function startAgent(below: PrivacyServices, _options: AgentOptions): Promise<AgentServices> {
  return below
}
