import { z } from 'zod'
import { badInput } from '../../platform/errors.ts'
import { isId } from '../../platform/ids.ts'

export interface SortColumn {
  column: string
  /** An enum column gives its values, in rising order. */
  type: 'time' | 'integer' | 'number' | 'text' | readonly string[]
  /** Rows with no value count as the lowest. */
  nullable?: boolean
}

export interface Order extends SortColumn {
  name: string
  descending: boolean
  /** Whether the column alone tells rows apart. Otherwise their ids break ties. */
  unique: boolean
}

const VALUE_TYPES = {
  time: z.iso.datetime().transform((text) => new Date(text)),
  integer: z.int32(),
  number: z.number(),
  text: z.string().refine((text) => !/[\0\p{Cs}]/u.test(text)),
}

/** A cursor carries its row's sort values, so it keeps its place when the row changes or goes. */
export function encodeCursor(order: Order, row: object): string {
  const position = [order.name, Reflect.get(row, order.column), order.unique ? null : Reflect.get(row, 'id')]
  return Buffer.from(JSON.stringify(position)).toString('base64url')
}

function decodeCursor(order: Order, argument: string, cursor: string) {
  const value = typeof order.type === 'string' ? VALUE_TYPES[order.type] : z.enum(order.type)
  const position = z.tuple([
    z.literal(order.name),
    order.nullable ? value.nullable() : value,
    order.unique ? z.null() : z.string().refine(isId),
  ])
  try {
    return position.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()))
  } catch {
    throw badInput(
      argument,
      'is not a cursor of this list in this order. Use one from its pageInfo or edges.',
    )
  }
}

/** A filter for the rows on one side of a cursor. */
export function beyond(order: Order, side: 'after' | 'before', cursor: string): object {
  const [, value, id] = decodeCursor(order, side, cursor)
  const { column, type, nullable } = order
  const rising = (side === 'after') !== order.descending
  const past = rising ? 'gt' : 'lt'
  if (order.unique) return { [column]: { [past]: value } }

  const tied = { [column]: value, id: { [past]: id } }
  if (value === null) return rising ? { OR: [tied, { [column]: { not: null } }] } : tied
  const unset = nullable && !rising ? [{ [column]: null }] : []
  if (typeof type !== 'string') {
    const at = type.indexOf(String(value))
    return { OR: [tied, { [column]: { in: rising ? type.slice(at + 1) : type.slice(0, at) } }, ...unset] }
  }
  // The redundant bound is what lets PostgreSQL start its index scan at the cursor.
  const bounded = { [column]: { [`${past}e`]: value }, OR: [tied, { [column]: { [past]: value } }] }
  return { OR: [bounded, ...unset] }
}

export function sortClause({ column, nullable, descending, unique }: Order, backwards: boolean): object[] {
  const sort = descending === backwards ? 'asc' : 'desc'
  const first = { [column]: nullable ? { sort, nulls: sort === 'asc' ? 'first' : 'last' } : sort }
  return unique ? [first] : [first, { id: sort }]
}
