import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import type { RecordModel } from '../../access/records/record-kind.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { parseInput } from '../../platform/input.ts'
import { matchingIds } from '../../recall/matching-ids.ts'
import type { RecallServices } from '../../recall/recall-services.ts'

const MOST_WORDS = 16
/** One statement takes about 32,000 parameters. */
const MOST_IDS = 30_000

const searchInput = z.object({
  search: z
    .string()
    .max(2000, 'must be at most 2000 characters')
    .nullish()
    .transform((text) => [...new Set(text?.match(/\S+/g))])
    .refine((words) => words.length <= MOST_WORDS, `must have at most ${MOST_WORDS} words`),
  match: z.enum(['ALL', 'ANY']).nullish(),
})

export type SearchArguments = z.input<typeof searchInput>

interface SearchedFields<Where> {
  /** The list's own model, whose sealed text is searched. */
  model: RecordModel
  investigationId?: string | null | undefined
  /** Filters on plain columns, any of which makes a row match the word. */
  plain?(word: string): Where[]
  /** The ids of more rows that match the word, through the records related to them. */
  related?(word: string): Promise<string[]>
}

const withIds = (ids: Iterable<string>) => ({ id: { in: [...ids] } })

/** PostgreSQL would refuse such a word, and no plain column holds one. */
const isPlain = (word: string) => !/[\0\p{Cs}]/u.test(word)

function fitting<Filter>(count: number, filter: Filter) {
  if (count > MOST_IDS) throw limitExceeded('search: these words match too many records. Use rarer words.')
  return filter
}

/**
 * A list's `search` and `match` as a filter, to put beside the policy's. Sealed text is searched
 * only for an actor who may read it. Call it outside a write.
 */
export async function searchFilter<Where extends object = never>(
  services: RecallServices,
  actor: Actor,
  input: SearchArguments,
  { model, investigationId, plain, related }: SearchedFields<Where>,
) {
  const { search: words, match } = parseInput(searchInput, input)
  if (words.length === 0) return {}
  const found = await Promise.all(
    words.map(async (word) => {
      const own = await matchingIds(services, actor, { types: [model], word, investigationId })
      return { word, ids: new Set([...own, ...((await related?.(word)) ?? [])]) }
    }),
  )
  const inPlain = (word: string) => (isPlain(word) && plain?.(word)) || []
  const inAny = new Set(found.flatMap(({ ids }) => [...ids]))
  if (match === 'ANY') return fitting(inAny.size, { OR: [withIds(inAny), ...words.flatMap(inPlain)] })

  const inAll = new Set([...inAny].filter((id) => found.every(({ ids }) => ids.has(id))))
  if (!plain) return fitting(inAll.size, withIds(inAll))
  const others = found.map(({ word, ids }) => ({ word, ids: [...ids].filter((id) => !inAll.has(id)) }))
  const mixed = { AND: others.map(({ word, ids }) => ({ OR: [withIds(ids), ...inPlain(word)] })) }
  return fitting(inAll.size + others.flatMap(({ ids }) => ids).length, { OR: [withIds(inAll), mixed] })
}
