import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { addEntityRelation, relationKind, updateEntityRelation } from '../entities/relations.ts'
import { retract } from '../records/change-record.ts'
import { EntityType, shownEntity, underEntity } from './entity.ts'
import { correctionFields, retraction, WRITES_ENTITIES } from './record-fields.ts'

export const EntityRelationType = builder.prismaObject('EntityRelation', {
  description: 'A typed, directed link between two entities of one case, or of one memory.',
  interfaces: [RecordType],
  fields: (t) => ({
    type: t.string(
      sealedField(relationKind, 'What the first is to the second, such as resolves-to.', (text) => text.type),
    ),
    description: t.string(sealedField(relationKind, 'More about it.', (text) => text.description)),
    fromId: t.id({
      description: 'The id of `from`.',
      resolve: async ({ fromId }, _args, context) => (await shownEntity(context, fromId)).id,
    }),
    toId: t.id({
      description: 'The id of `to`.',
      resolve: async ({ toId }, _args, context) => (await shownEntity(context, toId)).id,
    }),
    from: t.field({
      type: EntityType,
      description: 'Where it starts.',
      resolve: ({ fromId }, _args, context) => shownEntity(context, fromId),
    }),
    to: t.field({
      type: EntityType,
      description: 'Where it points.',
      resolve: ({ toId }, _args, context) => shownEntity(context, toId),
    }),
  }),
})

const relationList = defineList({
  model: 'EntityRelation',
  node: EntityRelationType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' } },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['origin'],
})

const DIRECTIONS = [
  { relation: 'outgoing', key: 'fromId', description: 'The relations that start at it.' },
  { relation: 'incoming', key: 'toId', description: 'The relations that point at it.' },
]

for (const { relation, key, description } of DIRECTIONS) {
  builder.prismaObjectField('Entity', `${relation}Relations`, (t) =>
    t.field({
      type: relationList.connection,
      description,
      args: relationList.args(t.arg),
      async resolve(row, args, context) {
        const { parent, within } = await underEntity(context, row, relation, key)
        return relationList.page(
          context,
          args,
          { AND: [relationKind.visible(context.actor), within] },
          parent,
        )
      },
    }),
  )
}

const TYPE = 'Any short verb, such as resolves-to or logged-in-to. It is kept in lower case, with hyphens.'

const AddEntityRelationInput = builder.inputType('AddEntityRelationInput', {
  description: 'A new relation.',
  fields: (t) => ({
    fromId: t.id({ required: true, description: 'The entity where it starts.' }),
    toId: t.id({ required: true, description: 'The entity where it points, in the same case or memory.' }),
    type: t.string({ required: true, description: TYPE }),
    description: t.string({ description: 'More about it.' }),
    tlp: t.field({ type: TlpType, description: "AMBER by default, and never lower than either entity's." }),
  }),
})

const UpdateEntityRelationInput = builder.inputType('UpdateEntityRelationInput', {
  description: 'A correction of a relation. What is left out stays as it is.',
  fields: (t) => ({
    ...correctionFields(t),
    type: t.string({ description: TYPE }),
    description: t.string({ description: 'More about it. Null clears it.' }),
  }),
})

builder.mutationFields((t) => ({
  addEntityRelation: t.field({
    type: EntityRelationType,
    description: 'Relates two entities. The same ends and type return the relation already stored.',
    authScopes: WRITES_ENTITIES,
    args: { input: t.arg({ type: AddEntityRelationInput, required: true, description: 'The relation.' }) },
    resolve: (_root, { input }, { app, actor }) => addEntityRelation(app, actor, input),
  }),
  updateEntityRelation: t.field({
    type: EntityRelationType,
    description: 'Corrects a relation.',
    authScopes: WRITES_ENTITIES,
    args: {
      input: t.arg({ type: UpdateEntityRelationInput, required: true, description: 'The correction.' }),
    },
    resolve: (_root, { input }, { app, actor }) => updateEntityRelation(app, actor, input),
  }),
  retractEntityRelation: t.id(
    retraction(t.arg, 'a relation', WRITES_ENTITIES, (app, actor, id) =>
      retract(app, actor, relationKind, id),
    ),
  ),
}))
