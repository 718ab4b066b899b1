import { randomUUID } from 'node:crypto'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import type { ChatMessage, ToolCall } from '../../models/chat/chat-types.ts'
import { countRequestTokens } from '../../models/chat/request-reply.ts'
import { fence } from '../../models/fence.ts'
import { truncateToTokens } from '../../models/tokens/count-tokens.ts'
import { limitExceeded, unavailable } from '../../platform/errors.ts'
import { openMcpTools } from '../mcp/mcp-tools.ts'
import type { LiveRun } from '../runs/live-run.ts'
import { untilAborted } from '../runs/until-aborted.ts'
import { callTool, type ToolOutcome } from '../tools/call-tool.ts'
import { RepeatGuard } from '../tools/repeat-guard.ts'
import { resultText } from '../tools/run-audited.ts'
import { mayUse, type Tool } from '../tools/tool.ts'
import { buildPrompt, promptRoom } from './build-prompt.ts'
import { callModel } from './call-model.ts'

const MAX_CALLS_PER_STEP = 32
const MAX_RESULT_TOKENS = 6000
/** The fence, the mark of a cut, and the message's own framing. */
const RESULT_OVERHEAD = 60

/** A failure is fenced too: an outside server's error is an outsider's text. */
function toolMessage(call: ToolCall, outcome: ToolOutcome, maxTokens: number, model: string): ChatMessage {
  const failed = 'failure' in outcome
  const text = failed ? outcome.failure : resultText(outcome.result)
  const kept = truncateToTokens(text, maxTokens - RESULT_OVERHEAD, model)
  const parts = [
    ...(failed ? ['Error: the call failed.'] : []),
    fence({ source: `tool ${call.name}`, text: kept }),
    ...(kept === text
      ? []
      : [`[Cut: ${text.length - kept.length} more characters did not fit. Ask for less.]`]),
  ]
  return { role: 'tool', toolCallId: call.id, content: parts.join('\n') }
}

async function converse(run: LiveRun, chat: ChatModel, tools: Tool[], degraded: string[]) {
  const { runMaxSteps } = run.services.config
  const actor = await run.actor()
  const offers = tools
    .filter((tool) => mayUse(actor, tool))
    .map(({ name, description, parameters }) => ({ name, description, parameters }))
  const messages = await untilAborted(run.signal, () => buildPrompt(run, chat, offers, degraded))
  const repeats = new RepeatGuard()
  const callIds = new Set<string>()

  for (let step = 1; ; step++) {
    const request = { messages, tools: offers, answerNow: step === runMaxSteps }
    const { text, toolCalls, finishReason } = await callModel(run, chat, step, request)
    if (!toolCalls.length) {
      if (!run.recorder.text.answer.trim()) throw unavailable('The model gave an empty answer. Ask again.')
      return { truncated: finishReason === 'length' }
    }
    if (request.answerNow) throw limitExceeded(`The run reached its limit of ${runMaxSteps} steps.`)
    if (toolCalls.length > MAX_CALLS_PER_STEP)
      throw limitExceeded(`The model made more than ${MAX_CALLS_PER_STEP} tool calls at once.`)

    // Some servers number their calls afresh at each step, and an approval must name one call alone.
    const calls = toolCalls.map((call) =>
      callIds.has(call.id) ? { ...call, id: `call_${randomUUID().slice(0, 8)}` } : call,
    )
    messages.push({ role: 'assistant', content: text, toolCalls: calls })
    // Half of the room is left for later steps.
    const share = (promptRoom(chat) - countRequestTokens(request, chat.name)) / 2 / calls.length
    if (share < RESULT_OVERHEAD)
      throw limitExceeded("The run has filled the model's context window. Ask a narrower question.")
    for (const call of calls) {
      callIds.add(call.id)
      const outcome = await callTool(run, tools, repeats, call)
      messages.push(toolMessage(call, outcome, Math.min(share, MAX_RESULT_TOKENS), chat.name))
    }
  }
}

/** The run loop: the model answers, or calls tools and reads their results, until it has answered. */
export async function answerWithModel(run: LiveRun, chat: ChatModel) {
  const actor = await run.actor()
  const mcp = await untilAborted(run.signal, () => openMcpTools(run, actor))
  try {
    return await converse(run, chat, [...run.services.tools, ...mcp.tools], mcp.degraded)
  } finally {
    mcp.close()
  }
}
