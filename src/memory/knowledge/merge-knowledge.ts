import { z } from 'zod'
import { type Actor, type ActorWrite, requireReadable } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { linkSources, readSources } from '../../access/records/derivations.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { retractRecord, updateRecord } from '../../access/records/write-records.ts'
import type { Knowledge } from '../../generated/prisma/client.ts'
import { badInput } from '../../platform/errors.ts'
import { fraction, id, orDefault, parseInput, tags } from '../../platform/input.ts'
import { splitWords, stemOf } from '../../recall/text/words.ts'
import { findSimilar } from '../find-similar.ts'
import type { MemoryServices } from '../memory-services.ts'
import { requireEditableKnowledge } from './change-knowledge.ts'
import { knowledgeEntry } from './knowledge-entry.ts'
import { knowledgeHash, knowledgeKind, standsAlone } from './knowledge-kind.ts'

const CANDIDATES = 50
const QUERY_LENGTH = 1000

function termsOf(content: string) {
  const { words, identifiers } = splitWords(content)
  return new Set([...words.map(stemOf), ...identifiers])
}

/** The Dice coefficient. */
const overlap = (a: Set<string>, b: Set<string>) =>
  (2 * [...a].filter((term) => b.has(term)).length) / (a.size + b.size || 1)

const nearDuplicatesInput = z.object({ id, minSimilarity: orDefault(fraction, 0.7) })

/** Candidates for a person to merge. Shared words cannot tell "is patched" from "is not patched". */
export async function nearDuplicates(
  services: MemoryServices,
  actor: Actor,
  input: z.input<typeof nearDuplicatesInput>,
) {
  const { id: knowledgeId, minSimilarity } = parseInput(nearDuplicatesInput, input)
  const entry = await requireRecord(services.db, actor, knowledgeKind, knowledgeId)
  requireReadable(actor, knowledgeKind.guard)
  const contentOf = (row: Knowledge) => knowledgeKind.open(actor.seal, row).content
  const terms = termsOf(contentOf(entry))
  const search = { query: contentOf(entry).trim().slice(0, QUERY_LENGTH), limit: CANDIDATES }
  const { matches } = await findSimilar(services, actor, knowledgeKind, search, { counted: false })
  return matches
    .filter(({ row }) => row.id !== entry.id && standsAlone(row))
    .map(({ row }) => ({ row, similarity: overlap(terms, termsOf(contentOf(row))) }))
    .filter(({ similarity }) => similarity >= minSimilarity)
    .sort((a, b) => b.similarity - a.similarity)
}

const mergeKnowledgeInput = z
  .object({
    id,
    duplicateIds: z
      .array(id)
      .min(1, 'must name an entry')
      .max(CANDIDATES, `must hold at most ${CANDIDATES} ids`),
    content: knowledgeEntry.shape.content.nullish(),
  })
  .refine((input) => !input.duplicateIds.includes(input.id), {
    path: ['duplicateIds'],
    message: 'must not hold the entry that is kept',
  })

async function requireMergeable(write: ActorWrite, field: string, knowledgeId: string) {
  const row = await requireEditableKnowledge(write, knowledgeId)
  if (!standsAlone(row)) throw badInput(field, 'names a proposal or a lesson, and those cannot be merged')
  return row
}

export async function mergeKnowledge(
  { journal, accessCounter }: MemoryServices,
  actor: Actor,
  input: z.input<typeof mergeKnowledgeInput>,
) {
  const merge = parseInput(mergeKnowledgeInput, input)
  await accessCounter.flush(actor.tenantId)
  return journal.write(actor, async (write) => {
    const kept = await requireMergeable(write, 'id', merge.id)
    const duplicates: Knowledge[] = []
    for (const duplicateId of new Set(merge.duplicateIds)) {
      duplicates.push(await requireMergeable(write, 'duplicateIds', duplicateId))
    }
    const all = [kept, ...duplicates]
    const old = knowledgeKind.open(write.seal, kept)
    const content = merge.content ?? old.content
    const origins = new Set(all.flatMap((row) => knowledgeKind.open(write.seal, row).source ?? []))
    const expiries = all.flatMap((row) => row.expiresAt?.getTime() ?? [])
    const sources = await readSources(
      write.db,
      duplicates.map((row) => ({ type: 'Knowledge', id: row.id })),
    )
    await linkSources(write, [{ derived: { type: 'Knowledge', id: kept.id }, sources }])
    for (const row of duplicates) await retractRecord(write, knowledgeKind, row)
    return updateRecord(write, knowledgeKind, kept, {
      tlp: highestMarking(all.map((row) => row.tlp)),
      confidence: Math.max(...all.map((row) => row.confidence)),
      importance: Math.max(...all.map((row) => row.importance)),
      accessCount: all.reduce((sum, row) => sum + row.accessCount, 0),
      ...parseInput(z.object({ tags }), { tags: [...new Set(all.flatMap((row) => row.tags))] }),
      expiresAt: expiries.length === all.length ? new Date(Math.max(...expiries)) : null,
      contentHash: knowledgeHash(write.seal, { type: kept.type, title: old.title, content }),
      text: { content, source: [...origins].join('; ') || null },
    })
  })
}
