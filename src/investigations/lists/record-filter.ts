import { z } from 'zod'
import { markingsUpTo } from '../../access/markings.ts'
import type { Origin, Tlp } from '../../generated/prisma/enums.ts'
import { anyOf, orSkip } from '../../platform/database/database.ts'
import { parseInput, tags } from '../../platform/input.ts'
import { linkedIds } from '../records/require-linked.ts'

type Given<Value> = Value | null | undefined

/** From `from` up to and including `to`; with neither, no filter. */
export const between = <Value>(from: Given<Value>, to: Given<Value>) => ({
  gte: orSkip(from),
  lte: orSkip(to),
})

export const anyId = (field: string, ids: Given<string[]>) =>
  anyOf(parseInput(z.object({ [field]: linkedIds.nullish() }), { [field]: ids })[field])

export function anyTag(wanted: Given<string[]>) {
  const hasSome = parseInput(z.object({ tags: tags.nullish() }), { tags: wanted }).tags
  return hasSome?.length ? { tags: { hasSome } } : {}
}

export interface RecordFilter {
  tlp?: Given<Tlp[]>
  origin?: Given<Origin[]>
  authorIds?: Given<string[]>
  createdFrom?: Given<Date>
  createdTo?: Given<Date>
}

export const madeFilter = ({ origin, authorIds, createdFrom, createdTo }: RecordFilter) => ({
  origin: anyOf(origin),
  authorId: anyId('authorIds', authorIds),
  createdAt: between(createdFrom, createdTo),
})

/** Goes by the marking in effect, which is the one that the record shows. */
function markedAs(tlp: Tlp) {
  const upTo = { tlp: { in: markingsUpTo(tlp) } }
  return { ...upTo, OR: [{ investigation: { tlp } }, { tlp, NOT: { investigation: { NOT: upTo } } }] }
}

/** What every list of a case's records can be filtered by. */
export const recordFilter = (filter: Given<RecordFilter>) => ({
  ...madeFilter(filter ?? {}),
  ...(filter?.tlp?.length && { OR: filter.tlp.map(markedAs) }),
})
