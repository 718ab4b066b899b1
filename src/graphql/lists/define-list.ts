import type { ArgBuilder, ObjectRef } from '@pothos/core'
import type { ModelName, RowOf, WhereOf } from '../../platform/database/table.ts'
import { builder, type SchemaTypes } from '../builder.ts'
import type { Context } from '../context.ts'
import type { Order, SortColumn } from './keyset.ts'
import type { FacetCount, ListPage } from './list-page.ts'
import { listSource, type Parent } from './list-source.ts'
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE, type PageArguments, pageRequest } from './page-request.ts'

type Column<Model extends ModelName> = keyof RowOf<Model> & string

interface ListDefinition<Model extends ModelName, Sort extends string> {
  model: Model
  /** Names the connection, its order and its facets. The model's name by default. */
  name?: string
  node: NoInfer<ObjectRef<SchemaTypes, RowOf<Model>>>
  /** Each gives two orders, such as CREATED_AT_ASC and CREATED_AT_DESC. `by` completes "By …". */
  sorts: Record<Sort, SortColumn & { column: Column<Model>; by: string; unique?: boolean }>
  defaultOrder: `${NoInfer<Sort>}_${'ASC' | 'DESC'}`
  facets?: Column<Model>[]
}

const FacetCountType = builder.objectRef<FacetCount>('FacetCount').implement({
  description: 'How many rows of a list have one value.',
  fields: (t) => ({
    value: t.exposeString('value', { nullable: true, description: 'Null for the rows that have none.' }),
    count: t.exposeInt('count', { description: 'The number of rows.' }),
  }),
})

function facetsType(name: string, columns: string[]) {
  return builder.objectRef<Pick<ListPage<unknown>, 'facet'>>(`${name}Facets`).implement({
    description: `Counts of ${name} rows by value, most frequent first.`,
    fields: (t) =>
      Object.fromEntries(
        columns.map((column) => [
          column,
          t.field({
            type: [FacetCountType],
            description: `By ${column}.`,
            resolve: (page) => page.facet(column),
          }),
        ]),
      ),
  })
}

/** The one mechanism behind every list: cursors both ways, numbered pages, orders, counts and facets. */
export function defineList<Model extends ModelName, Sort extends string>(
  definition: ListDefinition<Model, Sort>,
) {
  const { model, name = model, node, sorts, defaultOrder, facets } = definition
  const source = listSource<RowOf<Model>>(model)
  const orders = Object.entries<(typeof sorts)[Sort]>(sorts).flatMap(
    ([sort, { by, unique = false, ...column }]) =>
      [false, true].map((descending): Order & { description: string } => ({
        ...column,
        unique,
        descending,
        name: `${sort}_${descending ? 'DESC' : 'ASC'}`,
        description: `By ${by}, ${descending ? 'descending' : 'ascending'}.`,
      })),
  )
  const orderType = builder.enumType(`${name}Order`, {
    description: `The orders of a list of ${name} rows.`,
    values: Object.fromEntries(orders.map(({ name: value, description }) => [value, { value, description }])),
  })
  const facetType = facets && facetsType(name, facets)

  const connection = builder.connectionObject(
    {
      type: node,
      name: `${name}Connection`,
      description: `A page of ${name} rows.`,
      fields: (t) => ({
        totalCount: t.int({
          description: 'The number of rows that match the filters, on all pages.',
          resolve: (page) => page.totalCount(),
        }),
        ...(facetType && {
          facets: t.field({
            type: facetType,
            description: 'Counts under the same filters.',
            resolve: (page) => page,
          }),
        }),
      }),
    },
    { name: `${name}Edge`, description: `One ${name} with its place in the list.` },
  )

  const args = (arg: ArgBuilder<SchemaTypes>) => ({
    first: arg.int({
      description: `The page size: ${DEFAULT_PAGE_SIZE} by default, ${MAX_PAGE_SIZE} at most.`,
    }),
    after: arg.string({ description: 'Only rows after this cursor.' }),
    last: arg.int({ description: 'The page size, counting from the end.' }),
    before: arg.string({ description: 'Only rows before this cursor.' }),
    skip: arg.int({ description: 'Rows to pass over, for numbered pages.' }),
    orderBy: arg({
      type: orderType,
      defaultValue: defaultOrder,
      description: 'A cursor belongs to one order.',
    }),
  })

  /** `where` must hold the policy's filter. A nested list gives its parent, and leaves it out of `where`. */
  async function page(
    context: Context,
    paging: PageArguments & { orderBy?: string | null | undefined },
    where: WhereOf<Model>,
    parent?: Parent,
  ): Promise<ListPage<RowOf<Model>>> {
    const order = orders.find((candidate) => candidate.name === (paging.orderBy ?? defaultOrder))
    if (!order) throw new Error(`${name} has no order ${paging.orderBy}`)
    const { query, toPage } = pageRequest(paging, order, where)
    const { find, totalCount, facet } = source(context, where, parent)
    return { ...toPage(await find(query)), totalCount, facet }
  }

  return { connection, args, page }
}
