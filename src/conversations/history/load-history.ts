import type { Actor } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import type { Message, Session } from '../../generated/prisma/client.ts'
import type { ChatMessage } from '../../models/chat/chat-types.ts'
import { fence } from '../../models/fence.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { messageKind, speakerOf } from '../message-kind.ts'
import { createMeter, type Turn } from '../turn.ts'
import { groupTurns } from './group-turns.ts'
import type { Admit } from './history-request.ts'
import { selectHistory, sourcesOf } from './select-history.ts'

interface RunHistoryRequest {
  /** The caller has asked the policy for both. The history ends before the question. */
  session: Session
  question: Message
  maxTokens: number
  model: string
  admit: Admit
}

/** A tool's result is fenced. A speaker's name goes into the text, as servers refuse most names in their own field. */
function asSent(turn: Turn): Turn {
  const { role, name, content } = turn
  if (role === 'TOOL')
    return { ...turn, name: null, content: fence({ source: speakerOf(turn), text: content }) }
  return {
    ...turn,
    name: null,
    content: name && content && role !== 'SYSTEM' ? `${name}: ${content}` : content,
  }
}

/** Model servers take a call only with its results straight after it, and a result only after its call. */
function toChatMessages(group: Turn[]): ChatMessage[] {
  const unsent = new Set(group)
  return group.flatMap((turn): ChatMessage[] => {
    if (!unsent.delete(turn)) return []
    const { role, content } = asSent(turn)
    if (role !== 'ASSISTANT') return [{ role: role === 'SYSTEM' ? 'system' : 'user', content }]
    const answered = turn.toolCalls.flatMap((call) => {
      const result = [...unsent].find(({ toolCallId }) => toolCallId === call.id)
      return result && unsent.delete(result) ? [{ call, result }] : []
    })
    if (!answered.length) return content ? [{ role: 'assistant', content }] : []
    return [
      { role: 'assistant', content, toolCalls: answered.map(({ call }) => call) },
      ...answered.map(({ call, result }) => ({
        role: 'tool' as const,
        content: asSent(result).content,
        toolCallId: call.id,
      })),
    ]
  })
}

/** A session's history as a run sends it, with every record that went into it. It waits for no model. */
export async function loadHistory(
  services: ConversationServices,
  actor: Actor,
  { session, question, maxTokens, model, admit }: RunHistoryRequest,
): Promise<{ messages: ChatMessage[]; sources: RecordRef[]; tokens: number }> {
  const meter = createMeter(model, asSent)
  const history = await selectHistory(services, actor, session, {
    maxTokens,
    meter,
    admit,
    before: question.position,
    question: messageKind.open(actor.seal, question).content,
  })
  const turns = [history.note?.turn ?? [], history.turns].flat()
  return {
    messages: groupTurns(turns).flatMap(toChatMessages),
    sources: sourcesOf(history),
    tokens: meter.of(turns),
  }
}
