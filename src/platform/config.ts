import { agentSettings } from './settings/agent-settings.ts'
import { conversationSettings } from './settings/conversation-settings.ts'
import { governanceSettings } from './settings/governance-settings.ts'
import { investigationSettings } from './settings/investigation-settings.ts'
import { memorySettings } from './settings/memory-settings.ts'
import { operationsSettings } from './settings/operations-settings.ts'
import { recallSettings } from './settings/recall-settings.ts'
import { serverSettings } from './settings/server-settings.ts'
import type { Setting } from './settings/setting.ts'

export const settings = {
  ...serverSettings,
  ...recallSettings,
  ...agentSettings,
  ...investigationSettings,
  ...memorySettings,
  ...conversationSettings,
  ...governanceSettings,
  ...operationsSettings,
}

export type Config = {
  readonly [Key in keyof typeof settings]: (typeof settings)[Key] extends Setting<infer Value> ? Value : never
}

export type Environment = Record<string, string | undefined>

/** A reason not to start that the operator can fix. It is printed without a stack trace. */
export class StartupError extends Error {
  override name = 'StartupError'
}

/** Reports every wrong variable at once, and never echoes a value, which may be a secret. */
export function readConfig(environment: Environment): Config {
  const problems: string[] = []
  const values = Object.entries<Setting<unknown>>(settings).map(([key, { name, takes, schema }]) => {
    const parsed = schema.safeParse(environment[name]?.trim() || undefined)
    if (!parsed.success) problems.push(`${name} must be ${takes}.`)
    return [key, parsed.data]
  })
  if (problems.length) throw new StartupError(problems.join('\n'))
  return Object.fromEntries(values)
}
