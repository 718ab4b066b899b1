import { createBreaker } from '../../platform/breaker.ts'
import { hasCode, unavailable } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import type { ConnectionHooks, ListedTool, McpServerSettings } from './connect-client.ts'

const CONNECT_TIMEOUT_MS = 20_000
const LIST_LIFETIME_MS = 5 * 60_000
const RETRY_AFTER_MS = 10_000
const REFRESH_CHANNEL = 'mcp-refresh'

export interface Listing {
  tools: ListedTool[]
  reachable: boolean
  listedAt: Date
}

function openServer(platform: Platform, name: string, settings: McpServerSettings) {
  const breaker = createBreaker(platform, { name: `mcp:${name}`, timeoutMs: CONNECT_TIMEOUT_MS })
  let listing: Listing | undefined
  let pending: Promise<Listing> | undefined
  let staleAt = 0

  const expire = () => {
    staleAt = 0
  }

  /** The SDK's errors can quote the server's URL or its reply. */
  function unreachable(err: unknown) {
    if (hasCode(err, 'UNAVAILABLE', 'BAD_USER_INPUT')) return err
    platform.log.warn({ err, server: name }, 'An MCP server failed')
    return unavailable(`The MCP server ${name} could not be reached, or broke off.`)
  }

  async function connect(hooks: ConnectionHooks, signal: AbortSignal) {
    const { connectClient } = await import('./connect-client.ts')
    return breaker.run((deadline) => connectClient(settings, hooks, deadline), signal)
  }

  async function list() {
    let tools: ListedTool[] | undefined
    try {
      const connection = await connect({}, platform.lifecycle.signal)
      const close = () => platform.lifecycle.background('close an MCP connection', connection.close)
      tools = await breaker.run(connection.listTools, platform.lifecycle.signal).finally(close)
    } catch (err) {
      platform.log.warn({ err, server: name }, 'The tools of an MCP server could not be listed')
    }
    listing = { tools: tools ?? listing?.tools ?? [], reachable: tools !== undefined, listedAt: new Date() }
    staleAt = Date.now() + (tools ? LIST_LIFETIME_MS : RETRY_AFTER_MS)
    pending = undefined
    return listing
  }

  function refresh() {
    pending ??= list()
    return pending
  }

  return {
    name,
    settings,
    connect,
    unreachable,
    expire,
    refresh,
    /** A stale list is served while a fresh one is fetched, so only the first run waits for a server. */
    async listing(): Promise<Listing> {
      const fresh = Date.now() >= staleAt ? refresh() : undefined
      return listing ?? fresh ?? refresh()
    },
  }
}

export type McpServer = ReturnType<typeof openServer>

/** The servers that the operator has configured, each with its cached list of tools. */
export function createMcpCatalogue(platform: Platform) {
  const { config, notices, lifecycle } = platform
  const servers = Object.entries(config.mcpServers).map(([name, settings]) =>
    openServer(platform, name, settings),
  )
  const refresh = () => Promise.all(servers.map((server) => server.refresh()))
  lifecycle.onClose(notices.subscribe(REFRESH_CHANNEL, refresh))
  return {
    servers,
    /** Lists every server's tools anew, on every replica. */
    refresh() {
      notices.publish(REFRESH_CHANNEL, '')
      return refresh()
    },
  }
}

export type McpCatalogue = ReturnType<typeof createMcpCatalogue>
