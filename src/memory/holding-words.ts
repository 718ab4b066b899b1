import type { Actor } from '../access/actor.ts'
import type { RecordModel } from '../access/records/record-kind.ts'
import { badInput } from '../platform/errors.ts'
import { matchingIds } from '../recall/matching-ids.ts'
import type { MemoryServices } from './memory-services.ts'

const MAX_WORDS = 16

/** A list's filter for the rows whose sealed text holds every word of a search. */
export async function holdingWords(
  services: MemoryServices,
  actor: Actor,
  model: RecordModel,
  search: string | null | undefined,
) {
  const words = search?.match(/\S+/g) ?? []
  if (words.length > MAX_WORDS) throw badInput('search', `must hold at most ${MAX_WORDS} words`)
  const [first, ...others] = await Promise.all(
    words.map(async (word) => new Set(await matchingIds(services, actor, { types: [model], word }))),
  )
  return first ? { id: { in: [...first].filter((id) => others.every((ids) => ids.has(id))) } } : {}
}
