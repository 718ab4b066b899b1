import type { ChatCompletionMessageParam, ChatCompletionTool } from 'openai/resources/chat/completions'
import { parseJson } from '../parse-json.ts'
import type { ChatMessage, ChatRequest, ToolCall } from './chat-types.ts'

/** Parts of a request that some servers answer 400 to, and that a reply can do without. */
export type Extra = 'stream_options' | 'response_format' | 'tools'

export type Delivery = 'stream' | 'text' | 'json'

const wireCall = ({ id, name, arguments: text, extraContent }: ToolCall) => ({
  id,
  type: 'function' as const,
  // Ollama and vLLM parse earlier calls, and refuse the request if one is broken.
  function: { name, arguments: parseJson(text) === undefined ? '{}' : text },
  ...(extraContent !== undefined && { extra_content: extraContent }),
})

function wireMessage(message: ChatMessage): ChatCompletionMessageParam {
  // A lone surrogate is not valid in UTF-8, and strict servers refuse its JSON escape.
  const content = Buffer.from(message.content).toString()
  if (message.role === 'tool') return { role: 'tool', tool_call_id: message.toolCallId, content }
  if (message.role === 'assistant' && message.toolCalls?.length)
    return { role: 'assistant', content: content || null, tool_calls: message.toolCalls.map(wireCall) }
  return { role: message.role, content }
}

export function requestBody(model: string, request: ChatRequest, delivery: Delivery, without: Set<Extra>) {
  const tools = (request.tools ?? []).map(
    (tool): ChatCompletionTool => ({ type: 'function', function: tool }),
  )
  return {
    model,
    messages: request.messages.map(wireMessage),
    stream: delivery === 'stream',
    ...(tools.length > 0 &&
      !without.has('tools') && { tools, ...(request.answerNow && { tool_choice: 'none' as const }) }),
    ...(delivery === 'stream' &&
      !without.has('stream_options') && { stream_options: { include_usage: true } }),
    ...(delivery === 'json' &&
      !without.has('response_format') && { response_format: { type: 'json_object' as const } }),
  }
}

/** What to leave out after a 400. Servers seldom name the option, but tools go only when they are named. */
export function suspectExtra(body: object, complaint: string): Extra | undefined {
  const noTools = /does not support tools|tools? (is|are) not supported|enable-auto-tool-choice/i.test(
    complaint,
  )
  const suspects: Extra[] = noTools ? ['tools'] : ['stream_options', 'response_format']
  return suspects.find((extra) => extra in body)
}
