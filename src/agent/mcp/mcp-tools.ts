import type { Actor } from '../../access/actor.ts'
import { exceeds } from '../../access/markings.ts'
import { forbidden } from '../../platform/errors.ts'
import type { LiveRun } from '../runs/live-run.ts'
import { resultText } from '../tools/run-audited.ts'
import { mayUse, type Tool } from '../tools/tool.ts'
import type { ListedTool, McpConnection } from './connect-client.ts'
import type { McpServer } from './mcp-catalogue.ts'

const MAX_DETAIL_LENGTH = 2000
const MAX_NOTICES = 1000

/** What a model is told of a server's tool. The server's name keeps it apart from every other. */
export const describeMcpTool = (
  { name: server, settings }: McpServer,
  { name, description, parameters }: ListedTool,
) => ({
  name: `${server}__${name}`.replace(/[^\w-]/g, '_').slice(0, 64),
  description,
  parameters,
  roles: settings.roles,
  needsApproval: !(Array.isArray(settings.skipApproval)
    ? settings.skipApproval.includes(name)
    : settings.skipApproval),
})

/**
 * A run's own connection, made at its first call and again after a loss. A server's log names no
 * request, so a shared connection would show one user what the server said of another's call.
 */
function linkTo(run: LiveRun, server: McpServer) {
  const { emit, services } = run
  const { name, settings } = server
  let connection: McpConnection | undefined
  let notices = 0

  const forward: LiveRun['emit'] = (event) => void (notices++ < MAX_NOTICES && emit(event))

  function disconnect(expected: boolean) {
    if (!connection) return
    services.lifecycle.background('close an MCP connection', connection.close)
    connection = undefined
    emit({ type: 'McpDisconnected', server: name, expected })
  }

  async function connected(signal: AbortSignal) {
    if (connection) return connection
    const onLog = (level: string, data: unknown) =>
      forward({
        type: 'McpLog',
        server: name,
        level,
        detail: resultText(data ?? '').slice(0, MAX_DETAIL_LENGTH),
      })
    connection = await server.connect(
      { onLog, onToolsChanged: server.expire, onLost: () => disconnect(false) },
      signal,
    )
    emit({ type: 'McpConnected', server: name })
    return connection
  }

  function requireWithinMarking() {
    const { tlp } = run.recorder.row
    if (exceeds(tlp, settings.maxTlp))
      throw forbidden(
        `This conversation has read ${tlp} material, and nothing above ${settings.maxTlp} may go to ${name}.`,
      )
  }

  const toolFor = (listed: ListedTool): Tool => ({
    ...describeMcpTool(server, listed),
    prepare(given) {
      const input = listed.parse(given)
      requireWithinMarking()
      return async ({ callId, signal }) => {
        requireWithinMarking()
        try {
          return await (await connected(signal)).callTool(
            listed.name,
            input,
            signal,
            ({ progress, total = null, message }) =>
              forward({
                type: 'McpProgress',
                server: name,
                callId,
                progress,
                total,
                detail: message?.slice(0, MAX_DETAIL_LENGTH),
              }),
          )
        } catch (error) {
          throw signal.aborted ? error : server.unreachable(error)
        }
      }
    },
  })

  return { toolFor, close: () => disconnect(true) }
}

/** The tools of the servers that the asker's role may use, and the names of those that are out of reach. */
export async function openMcpTools(run: LiveRun, actor: Actor) {
  const allowed = run.services.mcp.servers.filter(({ settings }) => mayUse(actor, settings))
  const links = await Promise.all(
    allowed.map(async (server) => ({
      name: server.name,
      ...linkTo(run, server),
      ...(await server.listing()),
    })),
  )
  return {
    tools: links.flatMap(({ tools, toolFor }) => tools.map(toolFor)),
    degraded: links.filter(({ reachable }) => !reachable).map(({ name }) => `mcp:${name}`),
    close() {
      for (const link of links) link.close()
    },
  }
}
