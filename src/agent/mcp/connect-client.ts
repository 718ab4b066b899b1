import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import {
  CallToolResultSchema,
  ErrorCode,
  LoggingMessageNotificationSchema,
  McpError,
  type Progress,
  type Tool,
  ToolListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js'
import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv'
import type { Config } from '../../platform/config.ts'
import { badInput } from '../../platform/errors.ts'
import { packageVersion } from '../../platform/package-root.ts'

export type McpServerSettings = Config['mcpServers'][string]

export interface ConnectionHooks {
  onLog?(level: string, data: unknown): void
  onToolsChanged?(): void
  onLost?(): void
}

export type ListedTool = ReturnType<typeof listed>
export type McpConnection = Awaited<ReturnType<typeof connectClient>>

const MAX_TOOLS = 100
const MAX_DESCRIPTION_LENGTH = 1000
const MAX_ERROR_LENGTH = 500
/** The caller's signal sets the deadline. Without this the SDK would set one of a minute. */
const NO_TIMEOUT = 2 ** 31 - 1

// A child gets the few variables that the SDK deems safe and those configured for it, never our keys.
const transportFor = (server: McpServerSettings) =>
  'url' in server
    ? new StreamableHTTPClientTransport(new URL(server.url), { requestInit: { headers: server.headers } })
    : new StdioClientTransport({
        command: server.command,
        args: server.args,
        env: server.env,
        stderr: 'ignore',
      })

const toolError = (message: string) => badInput('arguments', message.slice(0, MAX_ERROR_LENGTH))

function listed({ name, description = name, inputSchema: { $schema: _dialect, ...parameters } }: Tool) {
  function parse(given: unknown) {
    const verdict = new AjvJsonSchemaValidator().getValidator<Record<string, unknown>>(parameters)(given)
    if (!verdict.valid) throw toolError(verdict.errorMessage)
    return verdict.data
  }
  return { name, description: description.slice(0, MAX_DESCRIPTION_LENGTH), parameters, parse }
}

/** The only file that loads the SDK's client, so that it is loaded on first use. */
export async function connectClient(server: McpServerSettings, hooks: ConnectionHooks, signal: AbortSignal) {
  const client = new Client({ name: 'casemind', version: packageVersion() })
  const transport = transportFor(server)
  client.setNotificationHandler(LoggingMessageNotificationSchema, ({ params }) =>
    hooks.onLog?.(params.level, params.data),
  )
  client.setNotificationHandler(ToolListChangedNotificationSchema, () => hooks.onToolsChanged?.())
  await client.connect(transport, { signal })
  client.onclose = hooks.onLost
  // Over HTTP nothing closes when the server goes away: a stream breaks, and its call would wait for ever.
  client.onerror = () => void client.ping({ timeout: 2000 }).catch(() => client.close())

  return {
    async listTools(signal: AbortSignal) {
      const tools: Tool[] = []
      let cursor: string | undefined
      do {
        const page = await client.listTools({ cursor }, { signal })
        tools.push(...page.tools)
        cursor = page.nextCursor
      } while (cursor && tools.length < MAX_TOOLS)
      return tools
        .filter(({ execution }) => execution?.taskSupport !== 'required')
        .slice(0, MAX_TOOLS)
        .map(listed)
    },

    /** A structured result stays JSON. Of the rest, text is kept, and other parts are named. */
    async callTool(
      name: string,
      input: Record<string, unknown>,
      signal: AbortSignal,
      onprogress: (progress: Progress) => void,
    ) {
      const options = { signal, onprogress, timeout: NO_TIMEOUT }
      const reply = await client
        .callTool({ name, arguments: input }, CallToolResultSchema, options)
        .catch((error) => {
          throw error instanceof McpError && error.code === ErrorCode.InvalidParams
            ? toolError(error.message)
            : error
        })
      const { content, structuredContent, isError } = CallToolResultSchema.parse(reply)
      const parts = content.map((part) => {
        if (part.type === 'text') return part.text
        if (part.type === 'resource_link') return part.uri
        return part.type === 'resource' && 'text' in part.resource
          ? part.resource.text
          : `[${part.type} left out]`
      })
      if (isError) throw toolError(parts.join('\n'))
      return structuredContent ?? parts.join('\n')
    },

    async close() {
      client.onclose = undefined
      client.onerror = undefined
      if (transport instanceof StreamableHTTPClientTransport) {
        const gaveUp = new Promise((resolve) => setTimeout(resolve, 1000).unref())
        await Promise.race([transport.terminateSession().catch(() => {}), gaveUp])
      }
      await client.close()
    },
  }
}
