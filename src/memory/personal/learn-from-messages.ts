import type { ActorWrite } from '../../access/actor.ts'
import { mayLearnFrom } from '../../access/may-learn-from.ts'
import { linkSources, readSources, type Source } from '../../access/records/derivations.ts'
import { insertRecords, purgeRecords, updateRecord } from '../../access/records/write-records.ts'
import type { Memory } from '../../generated/prisma/client.ts'
import type { MessageRole } from '../../generated/prisma/enums.ts'
import type { Write } from '../../journal/write.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import { groupBy } from '../../platform/batches.ts'
import type { MemoryServices } from '../memory-services.ts'
import { memoryKind, NEVER_RECALLED, subjectHash } from './memory-kind.ts'
import { noticeTraits } from './notice-traits.ts'
import { putTrait } from './profile.ts'
import { trimShortTerm } from './tiers.ts'

const WORTHWHILE = 0.55
/** A longer message is a pasted document more than something its writer said. */
const LONGEST_LEARNED = 2000

interface StoredMessage {
  id: string
  role: MessageRole
  content: string
  createdAt: Date
  /** From `scoreImportance`. */
  importance: number
}

type Candidate = StoredMessage & { source: Source }

const placementOf = ({ id, investigationId, tlp }: Source) => ({ messageId: id, investigationId, tlp })

/** The same words said again count as a recall of the note that holds them. */
async function storeNotes(write: ActorWrite, candidates: Candidate[]): Promise<Memory[]> {
  const { db, actor, seal } = write
  const notes = candidates.map(({ content, importance, createdAt, source }) => ({
    ...placementOf(source),
    ...NEVER_RECALLED,
    ownerId: actor.userId,
    origin: 'ASSISTANT' as const,
    type: 'NOTE' as const,
    tier: 'SHORT_TERM' as const,
    importance,
    subjectHash: subjectHash(actor, 'NOTE', content),
    createdAt,
    text: { key: null, content },
  }))
  const identity = (note: Pick<Memory, 'investigationId' | 'tlp'>, content: string) =>
    `${note.investigationId} ${note.tlp} ${content}`
  const stored = await db.memory.findMany({
    where: { subjectHash: { in: notes.map((note) => note.subjectHash) }, deletedAt: null },
  })
  const known = new Map(stored.map((row) => [identity(row, memoryKind.open(seal, row).content), row]))
  const fresh = []
  for (const [said, copies] of groupBy(notes, (note) => identity(note, note.text.content))) {
    const row = known.get(said)
    if (row) await updateRecord(write, memoryKind, row, { accessCount: row.accessCount + copies.length })
    else if (copies[0]) fresh.push({ ...copies[0], accessCount: copies.length - 1 })
  }
  return insertRecords(write, memoryKind, fresh)
}

/**
 * Learns notes, preferences and expertise from the actor's messages, inside the write that stored
 * them. It calls no model, and makes no query unless a message holds something worth keeping.
 */
export async function learnFromMessages(
  { config }: Pick<MemoryServices, 'config'>,
  write: ActorWrite,
  messages: StoredMessage[],
): Promise<void> {
  const { db, actor } = write
  const telling = messages
    .filter(({ role, content }) => role === 'USER' && content.length <= LONGEST_LEARNED)
    .map((message) => ({
      ...message,
      traits: noticeTraits(message.content),
    }))
    .filter(({ importance, traits }) => importance >= WORTHWHILE || traits.length > 0)
  if (telling.length === 0 || !(await mayLearnFrom(db, actor.userId))) return

  const refs = telling.map(({ id }) => ({ type: 'Message' as const, id }))
  const sources = groupBy(await readSources(db, refs), (source) => source.id)
  const candidates = telling.flatMap((message) =>
    (sources.get(message.id) ?? []).map((source) => ({ ...message, source })),
  )
  const link = (rows: Memory[]) =>
    linkSources(
      write,
      rows.map(({ id, messageId }) => ({
        derived: { type: 'Memory', id },
        sources: sources.get(messageId ?? '') ?? [],
      })),
    )

  const said = candidates.flatMap(({ traits, source }) => traits.map((trait) => ({ trait, source })))
  const lastSaid = new Map(said.map((entry) => [`${entry.trait.type} ${entry.trait.key}`, entry]))
  for (const { trait, source } of lastSaid.values()) {
    const row = await putTrait(write, trait, placementOf(source))
    if (row) await link([row])
  }

  const worthwhile = candidates.filter(
    ({ importance, content }) => importance >= WORTHWHILE && !readsAsInstruction(content),
  )
  if (worthwhile.length === 0) return
  await link(await storeNotes(write, worthwhile))
  await trimShortTerm(write, config, actor.userId)
}

/** Removes all that was learned from a user's conversations. What they stored or corrected stays. */
export async function forgetLearned(write: Write, ownerId: string) {
  const rows = await write.db.memory.findMany({
    where: { ownerId, messageId: { not: null }, deletedAt: null },
  })
  await purgeRecords(write, 'Memory', rows)
}
