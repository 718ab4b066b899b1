import type { ToolCall } from '../../models/chat/chat-types.ts'
import { parseJson } from '../../models/parse-json.ts'
import { badInput, CasemindError, unavailable } from '../../platform/errors.ts'
import { stopwatch } from '../events/stopwatch.ts'
import { requireApproval } from '../runs/approvals.ts'
import { describeFailure } from '../runs/describe-failure.ts'
import type { LiveRun } from '../runs/live-run.ts'
import { derivingJournal } from './deriving-journal.ts'
import type { RepeatGuard } from './repeat-guard.ts'
import { resultText, runAudited } from './run-audited.ts'
import { mayUse, type Tool, type ToolContext } from './tool.ts'

export type ToolOutcome = { result: unknown } | { failure: string }

/** Deeper nesting than this could overflow the stack of whatever serialises the call's event. */
const MAX_BRACKETS = 1000

const parseArguments = (text: string) =>
  (text.match(/[[{]/g)?.length ?? 0) > MAX_BRACKETS ? undefined : parseJson(text.trim() || '{}')

async function invoke(run: LiveRun, tool: Tool, callId: string, call: ReturnType<Tool['prepare']>) {
  const { services, sources, investigationId } = run
  const { toolTimeout } = services.config
  const actor = await run.actor()
  run.signal.throwIfAborted()
  // Not AbortSignal.any: Node keeps such a signal for ever if a tool leaves a listener on it, as the MCP SDK does.
  const stop = new AbortController()
  const { signal } = stop
  run.signal.addEventListener('abort', () => stop.abort(run.signal.reason))
  const timer = setTimeout(
    () => stop.abort(unavailable(`The tool took more than ${toolTimeout} ms.`)),
    toolTimeout,
  )
  let cited = false
  const context: ToolContext = {
    services: { ...services, journal: derivingJournal(services, sources.refs, signal) },
    actor,
    investigationId,
    callId,
    signal,
    sources: sources.refs,
    cite(records) {
      cited = true
      return sources.cite(
        actor,
        records.filter(({ id }) => id !== run.question.id),
      )
    },
  }
  try {
    const result = await runAudited(tool, call, context)
    if (!cited) sources.screen('ToolResult', callId, resultText(result))
    return result
  } finally {
    clearTimeout(timer)
  }
}

/** Makes one call that a model asked for. A failure is returned, for the model to read and recover from. */
export async function callTool(
  run: LiveRun,
  tools: Tool[],
  repeats: RepeatGuard,
  call: ToolCall,
): Promise<ToolOutcome> {
  const { emit, services } = run
  const tool = tools.find(({ name }) => name === call.name)
  const input = parseArguments(call.arguments)
  const use = { tool: call.name.slice(0, 64), callId: call.id, ...(!tool && { madeUp: true }) }
  let elapsed = stopwatch()
  emit({ type: 'ToolStarted', ...use, arguments: input ?? call.arguments })
  try {
    const actor = await run.actor()
    repeats.enter(call.name, input ?? call.arguments)
    if (!tool) {
      const names = tools.filter((each) => mayUse(actor, each)).map(({ name }) => name)
      throw badInput('name', `there is no such tool. The tools are ${names.join(', ')}.`)
    }
    if (input === undefined) throw badInput('arguments', 'must be one JSON object. Call the tool again.')
    const prepared = tool.prepare(input)
    // Once the model has read what may be an injection, it changes nothing without a person's word.
    const gated =
      (tool.needsApproval && services.config.toolApproval) || (run.sources.flagged && !tool.readOnly)
    if (gated && mayUse(actor, tool)) {
      await requireApproval(run, { tool: tool.name, callId: call.id, arguments: input })
      elapsed = stopwatch()
    }
    const result = await invoke(run, tool, call.id, prepared)
    await run.actor()
    if (!tool.readOnly) repeats.forget(tools.filter(({ readOnly }) => readOnly))
    emit({ type: 'ToolEnded', ...use, latencyMs: elapsed(), result })
    return { result }
  } catch (error) {
    const stopped = run.signal.aborted
    const { code, message } = stopped
      ? { code: undefined, message: 'The run was stopped.' }
      : describeFailure(error)
    // An outside server's error is an outsider's text, and the model is about to read it.
    run.sources.screen('ToolResult', call.id, message)
    emit({ type: 'ToolFailed', ...use, latencyMs: elapsed(), message })
    if (stopped || repeats.exhausted) throw error
    if (!(error instanceof CasemindError))
      services.log.error({ err: error, tool: tool?.name }, 'A tool failed')
    if (code === 'UNAVAILABLE') repeats.allowRetry()
    return { failure: message }
  }
}
