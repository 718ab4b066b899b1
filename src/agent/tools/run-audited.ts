import { audited } from '../../access/audit.ts'
import { forbidden, limitExceeded } from '../../platform/errors.ts'
import { untilAborted } from '../runs/until-aborted.ts'
import { mayUse, type Tool, type ToolContext } from './tool.ts'

const MAX_RESULT_LENGTH = 1_000_000

export const resultText = (result: unknown) => (typeof result === 'string' ? result : JSON.stringify(result))

/** Makes a prepared call within the actor's rights, journals it, and gives its result as plain JSON. */
export async function runAudited(
  tool: Tool,
  call: ReturnType<Tool['prepare']>,
  context: ToolContext,
): Promise<unknown> {
  const { services, actor, signal } = context
  const attempt = {
    operation: tool.readOnly ? 'READ' : 'WRITE',
    resourceType: `Tool:${tool.name}`,
    noteSuccess: true,
  } as const
  const result = await audited(services, actor, attempt, () => {
    if (!mayUse(actor, tool)) throw forbidden(`Your role or key may not use ${tool.name}.`)
    return services.tracer.span('tool', { tool: tool.name }, () => untilAborted(signal, () => call(context)))
  })
  const text = JSON.stringify(result) ?? 'null'
  if (text.length > MAX_RESULT_LENGTH)
    throw limitExceeded(`The result is longer than ${MAX_RESULT_LENGTH} characters. Ask for less.`)
  return JSON.parse(text)
}
