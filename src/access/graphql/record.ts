import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { byId, defineLoader } from '../../graphql/loader.ts'
import { highestMarking } from '../markings.ts'
import { visibleCases } from '../policy.ts'
import type { RecordKind, RecordRow } from '../records/record-kind.ts'
import { OriginType, TlpType } from './enums.ts'
import { UserType } from './user.ts'

export const loadCase = defineLoader(async ({ db, actor }, ids) =>
  byId(await db.investigation.findMany({ where: { AND: visibleCases(actor), id: { in: ids } } })),
)

export const loadUser = defineLoader(async ({ db, actor }, ids) =>
  byId(await db.user.findMany({ where: { tenantId: actor.tenantId, id: { in: ids } } })),
)

export async function effectiveMarking(context: Context, row: Pick<RecordRow, 'tlp' | 'investigationId'>) {
  if (!row.investigationId) return row.tlp
  return highestMarking([row.tlp, (await loadCase(context, row.investigationId))?.tlp])
}

/** Give it to a record's type as `interfaces: [RecordType]`, and the type has these fields. */
export const RecordType = builder.interfaceRef<RecordRow>('Record').implement({
  description: 'Anything that Casemind keeps under a marking, with who made it and when.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The record's id." }),
    tlp: t.field({
      type: TlpType,
      description: "The marking in effect: the higher of the record's own and its case's.",
      resolve: (row, _args, context) => effectiveMarking(context, row),
    }),
    origin: t.expose('origin', {
      type: OriginType,
      description: 'Whether a person, the assistant or an import made it.',
    }),
    author: t.field({
      type: UserType,
      nullable: true,
      description: 'Who made it, or on whose behalf it was made. Null once they have been erased.',
      resolve: (row, _args, context) => (row.authorId ? loadUser(context, row.authorId) : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    updatedAt: t.expose('updatedAt', { type: 'DateTime', description: 'When it last changed.' }),
  }),
})

/**
 * Options for a field that shows a record's sealed text, under the kind's guard:
 * `t.string(sealedField(evidenceKind, 'What it says.', (text) => text.content))`.
 */
export function sealedField<Row extends RecordRow, Text, Value>(
  kind: RecordKind<Row, Text>,
  description: string,
  pick: (text: Text, row: Row) => Value,
) {
  return {
    description,
    nullable: true as const,
    ...(kind.guard && { authScopes: { guard: kind.guard } }),
    resolve: (row: Row, _args: object, { actor }: Context) => pick(kind.open(actor.seal, row), row),
  }
}
