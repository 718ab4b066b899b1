import type { Actor, ActorWrite } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { insertRecord, updateRecord } from '../../access/records/write-records.ts'
import type { Message, Session, Summary } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { messageKind } from '../message-kind.ts'
import { linkProvenance, ownedWithSources, provenanceOf } from '../provenance.ts'
import { summaryKind } from '../summary-kind.ts'

/** A session has one summary, and a second only if the first went out of its user's sight. */
export const summariesOf = (db: Db, actor: Actor, sessionIds: string[]) =>
  db.summary.findMany({
    where: { AND: ownedWithSources(actor), sessionId: { in: sessionIds } },
    orderBy: [{ throughPosition: 'asc' }, { id: 'asc' }],
  })

export const summaryOf = async (db: Db, actor: Actor, sessionId: string) =>
  (await summariesOf(db, actor, [sessionId])).at(-1)

const sameText = (a: RecordRow | undefined, b: RecordRow | undefined) =>
  a && b ? Buffer.compare(a.sealed, b.sealed) === 0 : a === b

/** Text that was erased, redacted or hidden while it was being summarised must not come back in the summary. */
export async function stillAsRead<Row extends RecordRow, Text>(
  { db, actor }: ActorWrite,
  kind: RecordKind<Row, Text>,
  rows: Row[],
) {
  const ids = rows.map(({ id }) => id)
  const current = new Map((await findRecords(db, actor, kind, ids)).map((row) => [row.id, row]))
  return rows.every((row) => sameText(row, current.get(row.id)))
}

interface Extension {
  session: Session
  earlier: Summary | undefined
  messages: Message[]
  content: string
}

/** Makes the summary stand for more messages. Undefined if what it was made from has changed meanwhile. */
export async function extendSummary(
  services: ConversationServices,
  write: ActorWrite,
  { session, earlier, messages, content }: Extension,
): Promise<Summary | undefined> {
  const current = await summaryOf(write.db, write.actor, session.id)
  if (!sameText(earlier, current) || !(await stillAsRead(write, messageKind, messages))) return undefined

  const refs = messages.map(({ id }) => ({ type: 'Message' as const, id }))
  const { columns, ...provenance } = await provenanceOf(services, write, session, refs)
  const fields = {
    investigationId: current?.investigationId ?? columns.investigationId,
    tlp: highestMarking([current?.tlp, columns.tlp]),
    sourceGuards: [...new Set([...(current?.sourceGuards ?? []), ...columns.sourceGuards])],
    throughPosition: messages.at(-1)?.position ?? 0,
    messageCount: (current?.messageCount ?? 0) + messages.length,
    extractive: true,
    text: { content },
  }
  const summary = current
    ? await updateRecord(write, summaryKind, current, fields)
    : await insertRecord(write, summaryKind, {
        ...fields,
        ownerId: session.ownerId,
        sessionId: session.id,
        origin: 'ASSISTANT',
      })
  await linkProvenance(write, 'Summary', [{ id: summary.id, ...provenance }])
  return summary
}
