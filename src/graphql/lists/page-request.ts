import { z } from 'zod'
import { parseInput } from '../../platform/input.ts'
import { beyond, encodeCursor, type Order, sortClause } from './keyset.ts'

export const DEFAULT_PAGE_SIZE = 50
export const MAX_PAGE_SIZE = 1000

const sizeRule = `must be from 0 to ${MAX_PAGE_SIZE}`
const size = z.int().min(0, sizeRule).max(MAX_PAGE_SIZE, sizeRule).nullish()

const pageArguments = z
  .object({
    first: size,
    last: size,
    after: z.string().nullish(),
    before: z.string().nullish(),
    skip: z.int().min(0, 'must not be negative').nullish(),
  })
  .refine(({ first, last }) => first == null || last == null, {
    path: ['last'],
    error: 'cannot go with first',
  })

export type PageArguments = z.input<typeof pageArguments>

/** Turns paging arguments into a Prisma query, and that query's rows into a page. */
export function pageRequest(args: PageArguments, order: Order, filter: object) {
  const { first, last, after, before, skip } = parseInput(pageArguments, args)
  const backwards = last != null || (first == null && before != null && after == null)
  const wanted = first ?? last ?? DEFAULT_PAGE_SIZE
  const bounds = [after && beyond(order, 'after', after), before && beyond(order, 'before', before)]

  return {
    query: {
      where: { AND: [filter, ...bounds.filter(Boolean)] },
      orderBy: sortClause(order, backwards),
      // One row more than the page shows whether another page follows.
      take: wanted + 1,
      skip: skip ?? 0,
    },
    toPage<Row extends object>(rows: Row[]) {
      const more = rows.length > wanted
      const shown = rows.slice(0, wanted)
      if (backwards) shown.reverse()
      const edges = shown.map((node) => ({ node, cursor: encodeCursor(order, node) }))
      const pageInfo = {
        hasNextPage: backwards ? Boolean(before || skip) : more,
        hasPreviousPage: backwards ? more : Boolean(after || skip),
        startCursor: edges[0]?.cursor ?? null,
        endCursor: edges.at(-1)?.cursor ?? null,
      }
      return { edges, pageInfo }
    },
  }
}
