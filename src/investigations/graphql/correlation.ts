import { loadCase } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { casesHolding } from '../correlation/cases-holding.ts'
import {
  MOST_SHARED_ENTITIES,
  MOST_SIMILAR_CASES,
  type SimilarCase,
  similarCases,
} from '../correlation/similar-cases.ts'
import { EntityType } from './entity.ts'
import { InvestigationType } from './investigation.ts'
import { idArg, READS_CASES } from './record-fields.ts'

const MOST_OTHER_CASES = 100

const loadHolders = defineLoader(({ db, actor }, valueHashes) => casesHolding(db, actor, valueHashes))

builder.prismaObjectField('Entity', 'otherCases', (t) =>
  t.field({
    type: [InvestigationType],
    nullable: true,
    description: `The newest ${MOST_OTHER_CASES} other cases in which the caller may see this value. To page through all, filter \`investigations\` by \`entityValue\`.`,
    authScopes: { guard: 'ENTITY_VALUE' },
    async resolve({ valueHash, investigationId, ownerId }, _args, context) {
      const others =
        (await loadHolders(context, valueHash))?.filter((id) => ownerId || id !== investigationId) ?? []
      const newest = others.sort().reverse().slice(0, MOST_OTHER_CASES)
      return (await Promise.all(newest.map((id) => loadCase(context, id)))).flatMap((found) => found ?? [])
    },
  }),
)

const SimilarCaseType = builder.objectRef<SimilarCase>('SimilarCase').implement({
  description: 'Another case that resembles the one asked about, with the reasons.',
  fields: (t) => ({
    investigation: t.expose('investigation', { type: InvestigationType, description: 'The other case.' }),
    score: t.exposeFloat('score', {
      description: 'From 0 to 1. An entity that few cases hold counts the most.',
    }),
    sharedEntityCount: t.exposeInt('sharedEntityCount', {
      description: 'How many entities both cases hold.',
    }),
    sharedEntities: t.expose('sharedEntities', {
      type: [EntityType],
      description: `The ${MOST_SHARED_ENTITIES} most telling of those, as the case asked about has them.`,
    }),
    textRelevance: t.exposeFloat('textRelevance', {
      description: "From 0 to 1: how well `similarText` matches this case's title and summary.",
    }),
    similarText: t.exposeString('similarText', {
      nullable: true,
      description: "The other case's closest passage that the caller may read. Null if none is close.",
    }),
  }),
})

const SimilarCasesType = builder
  .objectRef<Awaited<ReturnType<typeof similarCases>>>('SimilarCases')
  .implement({
    description: 'The cases that resemble one.',
    fields: (t) => ({
      cases: t.expose('cases', { type: [SimilarCaseType], description: 'The most similar first.' }),
      degraded: t.exposeStringList('degraded', {
        description: 'The parts of the search that could not be reached.',
      }),
    }),
  })

builder.queryField('similarCases', (t) =>
  t.field({
    type: SimilarCasesType,
    description:
      'Other cases that share entities with one, or read like it. Only what the caller may read counts.',
    authScopes: READS_CASES,
    extensions: { audit: 'SEARCH' },
    args: {
      investigationId: idArg(t.arg, 'The case to compare with.'),
      limit: t.arg.int({ description: `10 by default, ${MOST_SIMILAR_CASES} at most.` }),
    },
    resolve: (_root, args, { app, actor }) => similarCases(app, actor, args),
  }),
)
