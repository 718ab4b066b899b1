import { TlpType } from '../../access/graphql/enums.ts'
import { effectiveMarking, loadCase, RecordType, sealedField } from '../../access/graphql/record.ts'
import type { Entity } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import type { Parent } from '../../graphql/lists/list-source.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { notFound } from '../../platform/errors.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { foldTwins } from '../entities/twins.ts'
import { findByKeyHash } from '../records/store-records.ts'
import { EntityTypeType } from './enums.ts'
import { recordLoader } from './in-case.ts'
import { InvestigationType } from './investigation.ts'

const loadTwins = defineLoader(async (context, keys) => {
  const twins = await findByKeyHash(context, entityKind, keys)
  return new Map([...twins].map(([key, rows]) => [key, { rows, ...foldTwins(context.actor.seal, rows) }]))
})

/** The entity as the caller meets it, with all its twins that they may see. */
export const wholeEntity = async (context: Context, row: Entity) =>
  (await loadTwins(context, row.keyHash)) ?? { rows: [row], ...foldTwins(context.actor.seal, [row]) }

/** Linked entities under the ids that lists and graphs give them, each once. */
export async function shownTwins(context: Context, rows: Entity[]) {
  const shown = await Promise.all(
    rows.map(async (row) => (await wholeEntity(context, row)).rows.at(-1) ?? row),
  )
  return [...new Map(shown.map((row) => [row.id, row])).values()]
}

const loadEntity = recordLoader(entityKind)

/** For a link whose own filter has already required the entity to be visible. */
export async function shownEntity(context: Context, id: string) {
  const row = await loadEntity(context, id)
  if (!row) throw notFound('Entity', id)
  return (await wholeEntity(context, row)).rows.at(-1) ?? row
}

/** A list under an entity. That of an entity with twins spans them, and so costs a statement of its own. */
export async function underEntity(context: Context, row: Entity, relation: string, key: string) {
  const { rows } = await wholeEntity(context, row)
  const parent: Parent | undefined =
    rows.length > 1 ? undefined : { model: 'Entity', relation, key, id: row.id }
  return { parent, within: parent ? {} : { [key]: { in: rows.map(({ id }) => id) } } }
}

function detail<Field extends keyof ReturnType<typeof foldTwins>>(field: Field, description: string) {
  return {
    description,
    resolve: async (
      row: Entity,
      _args: object,
      context: Context,
    ): Promise<ReturnType<typeof foldTwins>[Field]> => (await wholeEntity(context, row))[field],
  }
}

const guarded = { nullable: true, authScopes: { guard: 'ENTITY_VALUE' } } as const

export const EntityType = builder.prismaObject('Entity', {
  description:
    "An indicator, a machine, an account, a person or another thing, in one case or in a user's own memory.",
  interfaces: [RecordType],
  fields: (t) => ({
    type: t.expose('type', { type: EntityTypeType, description: 'What it is.' }),
    value: t.string(sealedField(entityKind, 'The canonical spelling, not defanged.', (text) => text.value)),
    tlp: t.field({
      type: TlpType,
      description:
        "The marking in effect: the highest of its case's and of the details that the caller is shown.",
      resolve: async (row, _args, context) =>
        effectiveMarking(context, { ...row, tlp: (await wholeEntity(context, row)).tlp }),
    }),
    threatScore: t.int({
      nullable: true,
      ...detail('threatScore', 'From 0, harmless, to 100. Null until it is judged.'),
    }),
    tags: t.stringList(detail('tags', 'Labels to filter by.')),
    notes: t.stringList({ ...guarded, ...detail('notes', 'Remarks on it, from analysts and imports.') }),
    externalIds: t.stringList({
      ...guarded,
      ...detail('externalIds', 'Its ids elsewhere, such as in STIX or MISP.'),
    }),
    enrichment: t.field({
      type: 'JSON',
      ...guarded,
      ...detail('enrichment', 'A JSON object of look-up results, by the name of their provider.'),
    }),
    firstSeenAt: t.field({
      type: 'DateTime',
      nullable: true,
      ...detail('firstSeenAt', 'Its earliest reported sighting.'),
    }),
    lastSeenAt: t.field({
      type: 'DateTime',
      nullable: true,
      ...detail('lastSeenAt', 'Its latest reported sighting.'),
    }),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: "Its case. Null for an entity in the caller's own memory.",
      resolve: ({ investigationId, ownerId }, _args, context) =>
        investigationId && !ownerId ? loadCase(context, investigationId) : null,
    }),
  }),
})
