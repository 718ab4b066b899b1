import { findRecord } from '../../access/records/find-records.ts'
import { EntityType as EntityTypes } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { anyOf } from '../../platform/database/database.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { findEntities } from '../entities/find-entities.ts'
import { distinctCaseEntities, distinctEntities } from '../entities/twins.ts'
import { anyTag, between, recordFilter } from '../lists/record-filter.ts'
import { searchFilter } from '../lists/search-filter.ts'
import { EntityType } from './entity.ts'
import { EntityTypeType } from './enums.ts'
import { searchInCase, underCase } from './in-case.ts'
import { FILTER_RULE, idArg, READS_ENTITIES, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

const entityList = defineList({
  model: 'Entity',
  node: EntityType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' },
    TYPE: { column: 'type', type: Object.values(EntityTypes), by: 'type' },
    THREAT_SCORE: { column: 'threatScore', type: 'integer', nullable: true, by: 'threat score' },
    MENTION_COUNT: {
      column: 'mentionCount',
      type: 'integer',
      by: 'its mentions at or below its own marking',
    },
    LAST_MENTIONED_AT: {
      column: 'lastMentionedAt',
      type: 'time',
      nullable: true,
      by: 'its last mention at or below its own marking',
    },
  },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['type', 'tags', 'origin'],
})

const EntityFilter = builder.inputType('EntityFilter', {
  description: `Narrows a list of entities. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    type: t.field({ type: [EntityTypeType], description: 'Of one of these types.' }),
    tags: t.stringList({ description: 'With one of these tags.' }),
    minThreatScore: t.int({ description: 'With at least this threat score.' }),
  }),
})

const listArgs = (arg: Parameters<typeof searchArgs>[0]) => ({
  ...entityList.args(arg),
  ...searchArgs(arg, 'values and notes'),
  filter: arg({ type: EntityFilter, description: 'Which entities.' }),
})

function entityFilter(
  policy: object,
  filter: typeof EntityFilter.$inferInput | null | undefined,
  found: object,
) {
  const own = {
    type: anyOf(filter?.type),
    threatScore: between(filter?.minThreatScore, null),
    ...anyTag(filter?.tags),
  }
  return { ...own, AND: [policy, recordFilter(filter), found] }
}

builder.prismaObjectField('Investigation', 'entities', (t) =>
  t.field({
    type: entityList.connection,
    description: "The case's entities, one for each value.",
    args: listArgs(t.arg),
    async resolve({ id }, args, context) {
      const where = entityFilter(
        distinctCaseEntities(context.actor),
        args.filter,
        await searchInCase(context, 'Entity', id, args),
      )
      return entityList.page(context, args, where, underCase('entities', id))
    },
  }),
)

builder.queryFields((t) => ({
  entity: t.field({
    type: EntityType,
    nullable: true,
    description: 'One entity. Null if there is none, or the caller may not see it.',
    authScopes: READS_ENTITIES,
    args: { id: idArg(t.arg, "The entity's id.") },
    resolve: (_root, { id }, { db, actor }) => findRecord(db, actor, entityKind, id),
  }),
  myEntities: t.field({
    type: entityList.connection,
    description:
      "The entities in the caller's own memory: those from their conversations, and those added with no case.",
    authScopes: { permission: 'READ_OWN' },
    args: listArgs(t.arg),
    async resolve(_root, args, context) {
      const { app, actor } = context
      const where = entityFilter(
        distinctEntities(actor),
        args.filter,
        await searchFilter(app, actor, args, { model: 'Entity' }),
      )
      return entityList.page(context, args, { ...where, ownerId: actor.userId })
    },
  }),
  findEntities: t.field({
    type: [EntityType],
    description:
      "One value's entity in every case that the caller may see, and in their own memory. FORBIDDEN for a role that may not read entities' values.",
    authScopes: READS_ENTITIES,
    extensions: { audit: 'SEARCH' },
    args: {
      value: t.arg.string({
        required: true,
        description: 'In any spelling: any letter case, defanged or compressed.',
      }),
      type: t.arg({ type: EntityTypeType, description: 'Any type by default.' }),
    },
    resolve: (_root, args, { app, actor }) => findEntities(app, actor, args),
  }),
}))
