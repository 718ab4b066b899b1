import type { RecordKind } from '../access/records/record-kind.ts'
import { StartupError } from '../platform/config.ts'
import type { PrivacyServices } from '../privacy/privacy-services.ts'
import type { AgentServices } from './agent-services.ts'
import { lifecycleListener } from './events/lifecycle-feed.ts'
import { createEventOpener } from './events/sealed-events.ts'
import './graphql/lifecycle-events.ts'
import './graphql/run-control.ts'
import './graphql/run-events.ts'
import './graphql/tools.ts'
import './graphql/triage.ts'
import './graphql/usage.ts'
import { consoleListener } from './listeners/console-listener.ts'
import { costListener } from './listeners/cost-listener.ts'
import { loggingListener } from './listeners/logging-listener.ts'
import { metricsListener } from './listeners/metrics-listener.ts'
import type { RunListener } from './listeners/run-listener.ts'
import { createMcpCatalogue } from './mcp/mcp-catalogue.ts'
import { runKind } from './runs/run-kind.ts'
import { superviseRuns } from './runs/supervise-runs.ts'
import { builtInTools } from './tools/built-in-tools.ts'
import type { Tool } from './tools/tool.ts'

export const agentKinds: RecordKind[] = [runKind]

/** What an embedding program can add to the assistant. */
export interface AgentOptions {
  /** Made with `defineTool` or `toolsFrom`. They are offered to the model in every run. */
  tools?: Tool[]
  listeners?: RunListener[]
}

export async function startAgent(below: PrivacyServices, options: AgentOptions): Promise<AgentServices> {
  const tools = [...builtInTools, ...(options.tools ?? [])]
  const twin = tools.find((tool) => tools.find(({ name }) => name === tool.name) !== tool)
  if (twin) throw new StartupError(`Two tools are named ${twin.name}. Rename yours.`)

  const services: AgentServices = {
    ...below,
    tools,
    mcp: createMcpCatalogue(below),
    runListeners: [
      loggingListener(below.log),
      metricsListener(below.metrics),
      costListener(below),
      lifecycleListener(below.notices),
      ...(below.config.printRuns ? [consoleListener()] : []),
      ...(options.listeners ?? []),
    ],
    localRuns: new Map(),
    runRows: below.cache.region({
      name: 'runs',
      version: 1,
      lifetime: 'short',
      maxEntries: 5000,
      tags: (run) => [run.id],
    }),
    openEvent: createEventOpener(),
  }
  await superviseRuns(services)
  return services
}
