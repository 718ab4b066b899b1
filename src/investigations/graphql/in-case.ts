import { loadCase } from '../../access/graphql/record.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { RecordKind, RecordModel, RecordRow } from '../../access/records/record-kind.ts'
import type { Context } from '../../graphql/context.ts'
import type { Parent } from '../../graphql/lists/list-source.ts'
import { byId, defineLoader, defineLoaderWith } from '../../graphql/loader.ts'
import { notFound } from '../../platform/errors.ts'
import { type SearchArguments, searchFilter } from '../lists/search-filter.ts'

export const underCase = (relation: string, id: string): Parent => ({
  model: 'Investigation',
  relation,
  key: 'investigationId',
  id,
})

export async function caseOf(context: Context, { investigationId }: { investigationId: string }) {
  const found = await loadCase(context, investigationId)
  if (!found) throw notFound('Investigation', investigationId)
  return found
}

/** Batched look-ups by id, through the policy. */
export const recordLoader = <Row extends RecordRow, Text>(kind: RecordKind<Row, Text>) =>
  defineLoader(async ({ db, actor }, ids) => byId(await findRecords(db, actor, kind, ids)))

const loadSearch = defineLoaderWith(
  async ({ app, actor }, caseIds, [model, search]: [RecordModel, SearchArguments]) => {
    const investigationId = caseIds.length === 1 ? caseIds[0] : undefined
    const filter = await searchFilter(app, actor, search, { model, investigationId })
    return new Map(caseIds.map((id) => [id, filter]))
  },
)

/** All the cases of a page share one search and one filter, so their lists stay one statement. */
export async function searchInCase(
  context: Context,
  model: RecordModel,
  id: string,
  { search, match }: SearchArguments,
) {
  return (search && (await loadSearch(context, id, [model, { search, match }]))) || {}
}
