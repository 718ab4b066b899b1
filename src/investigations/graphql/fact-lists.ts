import type { ArgBuilder } from '@pothos/core'
import { requireReadable } from '../../access/actor.ts'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import type { Parent } from '../../graphql/lists/list-source.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { anyOf } from '../../platform/database/database.ts'
import { type FactTimes, factKind, knownFacts, standingFacts } from '../facts/fact-kind.ts'
import { topicHashOf } from '../facts/store-fact.ts'
import { between, recordFilter } from '../lists/record-filter.ts'
import { underEntity } from './entity.ts'
import { FactType } from './fact.ts'
import { searchInCase, underCase } from './in-case.ts'
import { FILTER_RULE, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

const factList = defineList({
  model: 'Fact',
  node: FactType,
  sorts: {
    VALID_FROM: { column: 'validFrom', type: 'time', by: 'when it began to hold' },
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was learned' },
    CONFIDENCE: { column: 'confidence', type: 'number', by: 'present confidence' },
  },
  defaultOrder: 'VALID_FROM_ASC',
  facets: ['origin'],
})

const FactFilter = builder.inputType('FactFilter', {
  description: `Narrows a list of facts. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    keys: t.stringList({ description: 'With one of these keys. Needs a role that may read facts.' }),
    minConfidence: t.float({ description: 'With at least this confidence at present.' }),
  }),
})

const factArgs = (arg: ArgBuilder<SchemaTypes>) => ({
  ...factList.args(arg),
  asOf: arg({
    type: 'DateTime',
    description: 'Answer with what had been learned by this time. Now by default.',
  }),
  validAt: arg({
    type: 'DateTime',
    description: 'Give the facts that held at this time, in place of the latest.',
  }),
  history: arg.boolean({
    description: 'True also gives the facts that were superseded or have ended, and ignores `validAt`.',
  }),
  filter: arg({ type: FactFilter, description: 'Which facts.' }),
})

type FactArguments = Parameters<typeof factList.page>[1] &
  FactTimes & {
    history?: boolean | null | undefined
    filter?: typeof FactFilter.$inferInput | null | undefined
  }

/** The lists of one response agree on the time, or their filters would differ and could not be batched. */
const loadNow = defineLoader(async (_context, keys) => new Map(keys.map((key) => [key, new Date()])))

async function factPage(context: Context, args: FactArguments, more: object, parent: Parent | undefined) {
  const { actor } = context
  const { asOf, filter } = args
  if (filter?.keys?.length) requireReadable(actor, factKind.guard)
  const facts = args.history
    ? knownFacts(actor, asOf)
    : standingFacts(actor, args, await loadNow(context, 'now'))
  const where = {
    topicHash: anyOf(filter?.keys?.map((key) => topicHashOf(actor, key))),
    confidence: between(filter?.minConfidence, null),
    AND: [facts, recordFilter(filter), more],
  }
  const page = await factList.page(context, args, where, parent)
  return { ...page, edges: page.edges.map(({ node, cursor }) => ({ node: { ...node, asOf }, cursor })) }
}

builder.prismaObjectField('Entity', 'facts', (t) =>
  t.field({
    type: factList.connection,
    description: 'What is known about it: by default, the facts that hold.',
    args: factArgs(t.arg),
    async resolve(row, args, context) {
      const { parent, within } = await underEntity(context, row, 'facts', 'entityId')
      return factPage(context, args, within, parent)
    },
  }),
)

builder.prismaObjectField('Investigation', 'facts', (t) =>
  t.field({
    type: factList.connection,
    description: "What is known about the case's entities: by default, the facts that hold.",
    args: { ...factArgs(t.arg), ...searchArgs(t.arg, 'the statements of facts that are not superseded') },
    resolve: async ({ id }, args, context) =>
      factPage(
        context,
        args,
        { ...(await searchInCase(context, 'Fact', id, args)), ownerId: null },
        underCase('facts', id),
      ),
  }),
)
