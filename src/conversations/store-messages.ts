import type { ActorWrite } from '../access/actor.ts'
import { highestMarking } from '../access/markings.ts'
import type { RecordRef } from '../access/records/derivations.ts'
import { insertRecords } from '../access/records/write-records.ts'
import type { Message, Session } from '../generated/prisma/client.ts'
import type { MessageRole, Tlp } from '../generated/prisma/enums.ts'
import { extractFromMessages } from '../investigations/extraction/extract-from-messages.ts'
import { learnFromMessages } from '../memory/personal/learn-from-messages.ts'
import { scoreImportance } from '../memory/personal/score-importance.ts'
import { newId } from '../platform/ids.ts'
import type { ConversationServices } from './conversation-services.ts'
import { type MessageText, messageKind } from './message-kind.ts'
import { linkProvenance, provenanceOf } from './provenance.ts'
import { touchSession } from './session-life.ts'
import { keepSummarised } from './summaries/roll-summary.ts'

interface NewMessage extends Partial<MessageText> {
  role: MessageRole
  content: string
  createdAt?: Date | null | undefined
  /** Raises the message above its session's marking. */
  tlp?: Tlp | null | undefined
  /** The records that an answer was made from. It takes their highest marking, now and later. */
  sources?: RecordRef[] | undefined
}

/** An answer made from records teaches nothing new, and what was taken from it would outlast access to them. */
async function learnFrom(
  services: ConversationServices,
  write: ActorWrite,
  rows: Message[],
  messages: NewMessage[],
) {
  const said = rows.flatMap((row, at) => {
    const message = messages[at]
    return message && !message.sources ? { row, text: message.content } : []
  })
  if (!said.length) return
  await extractFromMessages(services, write, said)
  await learnFromMessages(
    services,
    write,
    said.map(({ row, text }) => ({ ...row, content: text })),
  )
}

/**
 * Appends to a session that was read in this write, and keeps it live. It checks no access and refuses
 * nothing: an answer is stored even if its session ended while the model was writing it.
 */
export async function storeMessages(
  services: ConversationServices,
  write: ActorWrite,
  before: Session,
  messages: NewMessage[],
): Promise<Message[]> {
  const session = await touchSession(services.config, write, before, messages.length)
  const records = []
  const links = []
  for (const [index, message] of messages.entries()) {
    const { role, content, name = null, toolCalls = [], toolCallId = null } = message
    const { columns, ...provenance } = await provenanceOf(services, write, session, message.sources ?? [])
    const id = newId()
    links.push({ id, ...provenance })
    records.push({
      ...columns,
      id,
      ownerId: session.ownerId,
      tlp: highestMarking([columns.tlp, message.tlp]),
      sessionId: session.id,
      position: before.nextPosition + index,
      role,
      importance: scoreImportance(content),
      createdAt: message.createdAt ?? write.now,
      text: { content, name, toolCalls, toolCallId },
    })
  }
  const stored = await insertRecords(write, messageKind, records)
  await linkProvenance(write, 'Message', links)
  await learnFrom(services, write, stored, messages)
  write.afterCommit(() => keepSummarised(services, write.actor, session))
  return stored
}
