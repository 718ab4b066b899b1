import { z } from 'zod'
import { type Actor, type ActorWrite, mayRead } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { markingFor } from '../../access/policy.ts'
import { findRecords, IDS_PER_STATEMENT } from '../../access/records/find-records.ts'
import { insertRecords, updateRecord } from '../../access/records/write-records.ts'
import type { Knowledge } from '../../generated/prisma/client.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import { parseInput } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { requirePublisher } from '../require-publisher.ts'
import { type KnowledgeEntry, knowledgeEntry, knowledgeRecord } from './knowledge-entry.ts'
import { knowledgeKind, standsAlone } from './knowledge-kind.ts'

export const MAX_ENTRIES_PER_CALL = 5000

interface Stored {
  row: Knowledge
  outcome: 'created' | 'updated' | 'unchanged'
}

async function findDuplicates({ db, actor }: ActorWrite, hashes: string[]) {
  const ids: string[] = []
  // By hash alone: with the policy's conditions beside it, a planner without statistics walks the whole table.
  for (const batch of batches(hashes, IDS_PER_STATEMENT)) {
    const alike = await db.knowledge.findMany({ where: { contentHash: { in: batch } }, select: { id: true } })
    for (const { id } of alike) ids.push(id)
  }
  const rows = (await findRecords(db, actor, knowledgeKind, ids))
    .filter(standsAlone)
    // Being told of a duplicate would confirm a guess at guarded text.
    .filter((row) => mayRead(actor, knowledgeKind.guard) || row.authorId === actor.userId)
    .sort((a, b) => (a.id < b.id ? -1 : 1))
  return groupBy(rows, (row) => row.contentHash)
}

/** Saying it again can raise an entry's marking and put off its expiry, and changes nothing else. */
async function restate(
  write: ActorWrite,
  row: Knowledge,
  { tlp, expiresAt }: KnowledgeEntry,
): Promise<Stored> {
  const change = {
    ...(tlp && exceeds(tlp, row.tlp) && { tlp }),
    ...(expiresAt && row.expiresAt && expiresAt > row.expiresAt && { expiresAt }),
  }
  if (Object.keys(change).length === 0) return { row, outcome: 'unchanged' }
  return { row: await updateRecord(write, knowledgeKind, row, change), outcome: 'updated' }
}

/** Adds to the organisation's knowledge inside a larger write. One result for each entry, in order. */
export async function storeKnowledge(write: ActorWrite, entries: KnowledgeEntry[]): Promise<Stored[]> {
  requirePublisher(write.actor)
  const drafts = entries.map((entry) => ({
    entry,
    record: { ...knowledgeRecord(write.seal, entry), tlp: markingFor(write.actor, entry.tlp) },
  }))
  const copiesByHash = groupBy(drafts, ({ record }) => record.contentHash)
  const duplicates = await findDuplicates(write, [...copiesByHash.keys()])

  const results = new Map<string, Stored>()
  const fresh = []
  for (const [hash, copies] of copiesByHash) {
    const [first] = copies
    if (!first) continue
    const stored = duplicates.get(hash) ?? []
    const asked = highestMarking(copies.map(({ entry }) => entry.tlp))
    const row = stored.find(({ tlp }) => !exceeds(asked, tlp)) ?? stored[0]
    if (row) results.set(hash, await restate(write, row, { ...first.entry, tlp: asked }))
    else fresh.push({ ...first.record, tlp: highestMarking([first.record.tlp, asked]) })
  }
  for (const row of await insertRecords(write, knowledgeKind, fresh)) {
    results.set(row.contentHash, { row, outcome: 'created' })
  }
  return drafts.flatMap((draft) => {
    const result = results.get(draft.record.contentHash)
    const repeated = copiesByHash.get(draft.record.contentHash)?.[0] !== draft
    return result ? [{ row: result.row, outcome: repeated ? 'unchanged' : result.outcome }] : []
  })
}

const addKnowledgeInput = z.object({
  entries: z
    .array(knowledgeEntry)
    .max(MAX_ENTRIES_PER_CALL, `must hold at most ${MAX_ENTRIES_PER_CALL} entries`),
})

export async function addKnowledge(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof addKnowledgeInput>,
) {
  const { entries } = parseInput(addKnowledgeInput, input)
  const stored = await journal.write(actor, (write) => storeKnowledge(write, entries))
  return stored.map(({ row }) => row)
}
