import type { Actor } from '../../access/actor.ts'
import { builder } from '../../graphql/builder.ts'
import type { AgentServices } from '../agent-services.ts'
import type { Listing, McpServer } from '../mcp/mcp-catalogue.ts'
import { describeMcpTool } from '../mcp/mcp-tools.ts'
import { mayUse, type Tool } from '../tools/tool.ts'

const ToolType = builder.objectRef<Omit<Tool, 'prepare'>>('AssistantTool').implement({
  description: 'Something that the model can call during a run.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'As it appears in tool events.' }),
    description: t.exposeString('description', { description: 'What the model is told of it.' }),
    parameters: t.expose('parameters', { type: 'JSON', description: 'The JSON Schema of its arguments.' }),
    needsApproval: t.boolean({
      description: "Whether a call waits for the asker's approval.",
      resolve: ({ needsApproval = false }, _args, { app }) => needsApproval && app.config.toolApproval,
    }),
  }),
})

const McpServerType = builder.objectRef<Listing & { server: McpServer }>('McpServer').implement({
  description: 'An MCP server that the operator has configured.',
  fields: (t) => ({
    name: t.string({
      description: "Goes before each of its tools' names.",
      resolve: ({ server }) => server.name,
    }),
    reachable: t.exposeBoolean('reachable', {
      description: 'Whether it answered when its tools were last listed.',
    }),
    listedAt: t.expose('listedAt', { type: 'DateTime', description: 'When that was.' }),
    tools: t.field({
      type: [ToolType],
      description: 'Its tools, as last listed.',
      resolve: ({ server, tools }) => tools.map((tool) => describeMcpTool(server, tool)),
    }),
  }),
})

const serversFor = ({ mcp }: AgentServices, actor: Actor) =>
  Promise.all(
    mcp.servers
      .filter(({ settings }) => mayUse(actor, settings))
      .map(async (server) => ({ server, ...(await server.listing()) })),
  )

builder.queryFields((t) => ({
  assistantTools: t.field({
    type: [ToolType],
    description: "The tools offered to the model in the caller's runs, apart from those of `mcpServers`.",
    authScopes: { permission: 'WRITE_OWN' },
    extensions: { audit: false },
    resolve: (_root, _args, { app, actor }) => app.tools.filter((tool) => mayUse(actor, tool)),
  }),
  mcpServers: t.field({
    type: [McpServerType],
    description: "The MCP servers that the caller's role may use, with their cached lists of tools.",
    authScopes: { permission: 'WRITE_OWN' },
    extensions: { audit: false },
    resolve: (_root, _args, { app, actor }) => serversFor(app, actor),
  }),
}))

builder.mutationField('refreshMcpServers', (t) =>
  t.field({
    type: [McpServerType],
    description: "Lists every MCP server's tools anew, and returns what `mcpServers` then would.",
    authScopes: { permission: 'MANAGE_TENANT' },
    async resolve(_root, _args, { app, actor }) {
      await app.mcp.refresh()
      return serversFor(app, actor)
    },
  }),
)
