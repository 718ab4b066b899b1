import type { SourceCase } from '../generated/prisma/client.ts'
import type { CacheRegion } from '../platform/cache/cache-region.ts'
import type { PrivacyServices } from '../privacy/privacy-services.ts'
import type { createEventOpener } from './events/sealed-events.ts'
import type { RunListener } from './listeners/run-listener.ts'
import type { McpCatalogue } from './mcp/mcp-catalogue.ts'
import type { RunColumns } from './runs/run-kind.ts'
import type { Tool } from './tools/tool.ts'

export interface AgentServices extends PrivacyServices {
  /** The built-in tools, then the embedding program's. */
  tools: Tool[]
  mcp: McpCatalogue
  runListeners: RunListener[]
  /** The runs that this replica is conducting, each with the switch that stops it. */
  localRuns: Map<string, AbortController>
  runRows: CacheRegion<RunColumns & { sourceCases: SourceCase[] }>
  openEvent: ReturnType<typeof createEventOpener>
}
