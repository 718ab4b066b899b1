import { fence } from '../../models/fence.ts'
import { CUT_MARK, cutText } from '../cut-text.ts'
import type { Meter, Turn } from '../turn.ts'

/** The names of the SYSTEM messages that stand for a conversation's older ones. */
const SOURCES = {
  summary: 'summary of the earlier conversation',
  entities: 'notes on what the conversation has named',
}

type NoteName = keyof typeof SOURCES

/** A note repeats tool results, so it is fenced like them. Cut to fit; undefined where nothing of it would be left. */
export function noteTurn(name: NoteName, text: string, maxTokens: number, meter: Meter): Turn | undefined {
  const turnOf = (body: string): Turn => ({
    role: 'SYSTEM',
    name,
    content: fence({ source: SOURCES[name], text: body }),
    toolCalls: [],
    toolCallId: null,
  })
  for (let length = maxTokens; length > 0; ) {
    const body = cutText(text, length, meter.model)
    if (!body || body === CUT_MARK) break
    const turn = turnOf(body)
    const excess = meter.of([turn]) - maxTokens
    if (excess <= 0) return turn
    length -= excess
  }
  return undefined
}

/** The summary inside a message that `noteTurn` made, for a client that sends its history back whole. */
export function summaryIn({ role, name, content }: Turn): string | undefined {
  if (role !== 'SYSTEM' || name !== 'summary') return undefined
  return content.replace(/^<untrusted [^\n]*\n|\n<\/untrusted>$/g, '')
}
