import { z } from 'zod'
import { Role, Tlp } from '../../generated/prisma/enums.ts'
import { integer, json, optional, text, timeout, toggle, url } from './setting.ts'

const price = z.strictObject({ input: z.number().min(0), output: z.number().min(0) })
const strings = z.record(z.string(), z.string()).default({})

const mcpAccess = z.strictObject({
  roles: z.array(z.enum(Role)).default(['ANALYST', 'SENIOR_ANALYST', 'LEAD', 'SOC_MANAGER', 'ADMIN']),
  /** True for all of the server's tools, or their names. */
  skipApproval: z.union([z.boolean(), z.array(z.string())]).default(false),
  /** A tool's arguments can repeat anything that the model has read. */
  maxTlp: z.enum(Tlp).exclude(['RED']).default('AMBER'),
})

const mcpServer = z.union([
  mcpAccess.extend({ command: z.string().min(1), args: z.array(z.string()).default([]), env: strings }),
  mcpAccess.extend({ url: z.url({ protocol: /^https?$/ }), headers: strings }),
])

export const agentSettings = {
  openaiApiKey: text('OPENAI_API_KEY'),
  openaiBaseUrl: url('OPENAI_BASE_URL', 'http', 'https'),
  chatModel: text('CASEMIND_CHAT_MODEL'),
  fallbackModel: text('CASEMIND_FALLBACK_MODEL'),
  modelContextTokens: optional(
    'CASEMIND_MODEL_CONTEXT_TOKENS',
    'a whole number from 4096 up',
    z.string().transform(Number).pipe(z.int().min(4096)),
  ),
  modelRetries: integer('CASEMIND_MODEL_RETRIES', 2, 0, 10),
  modelTimeout: timeout('CASEMIND_MODEL_TIMEOUT', '60s'),
  modelStallTimeout: timeout('CASEMIND_MODEL_STALL_TIMEOUT', '20s'),
  modelPrices: json(
    'CASEMIND_MODEL_PRICES',
    'prices for a million tokens by model, such as {"gpt-4o-mini":{"input":0.15,"output":0.6}}',
    z.record(z.string(), price).transform((prices) => new Map(Object.entries(prices))),
    '{}',
  ),
  runContextTokens: integer('CASEMIND_RUN_CONTEXT_TOKENS', 4000, 100),
  runMaxSteps: integer('CASEMIND_RUN_MAX_STEPS', 8, 1, 100),
  runMaxTokens: integer('CASEMIND_RUN_MAX_TOKENS', 200_000, 100),
  runTimeout: timeout('CASEMIND_RUN_TIMEOUT', '5m'),
  toolTimeout: timeout('CASEMIND_TOOL_TIMEOUT', '60s'),
  toolApproval: toggle('CASEMIND_TOOL_APPROVAL', 'on'),
  approvalTimeout: timeout('CASEMIND_APPROVAL_TIMEOUT', '5m'),
  tenantConcurrentRuns: integer('CASEMIND_TENANT_CONCURRENT_RUNS', 100),
  tenantDailyTokens: integer('CASEMIND_TENANT_DAILY_TOKENS', 100_000_000),
  printRuns: toggle('CASEMIND_PRINT_RUNS', 'off'),
  mcpServers: json(
    'CASEMIND_MCP_SERVERS',
    'servers by a name of up to 20 letters, digits or hyphens, each with command (args, env) or url (headers), and optionally roles, skipApproval and maxTlp',
    z.record(z.string().regex(/^[a-z][a-z\d-]{0,19}$/i), mcpServer),
    '{}',
  ),
}
