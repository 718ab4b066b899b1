import { z } from 'zod'
import { type Actor, requirePermission } from '../access/actor.ts'
import { markingFor } from '../access/policy.ts'
import { id, parseInput } from '../platform/input.ts'
import type { ConversationServices } from './conversation-services.ts'
import { messageList } from './message-input.ts'
import { requireOpenSession } from './session-life.ts'
import { storeMessages } from './store-messages.ts'

export const MOST_APPENDED = 1000

const appendMessagesInput = z.object({ sessionId: id, messages: messageList(MOST_APPENDED) })

export async function appendMessages(
  services: ConversationServices,
  actor: Actor,
  input: z.input<typeof appendMessagesInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  const { sessionId, messages } = parseInput(appendMessagesInput, input)
  const marked = messages.map((message) => ({
    ...message,
    tlp: message.tlp && markingFor(actor, message.tlp),
  }))
  return services.journal.write(actor, async (write) =>
    storeMessages(services, write, await requireOpenSession(write.db, actor, sessionId), marked),
  )
}
