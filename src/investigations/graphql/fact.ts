import { RecordType, sealedField } from '../../access/graphql/record.ts'
import type { Fact } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import { defineLoaderWith } from '../../graphql/loader.ts'
import { factKind, knownFacts } from '../facts/fact-kind.ts'
import { BY_VALIDITY } from '../facts/link-successors.ts'
import { EntityType, shownEntity } from './entity.ts'

/** With `asOf`, a fact is shown as it was known at that time. */
type KnownFact = Fact & { asOf?: Date | null | undefined }

type Report = ReturnType<typeof factKind.open>['reports'][number]

const reportsOf = (reports: Report[], { asOf }: KnownFact) =>
  reports.filter(({ at }) => !asOf || new Date(at) <= asOf)

const loadSuccessor = defineLoaderWith(async ({ db, actor }, ids, asOf: Date | null) => {
  const links = await db.factSuccession.findMany({
    where: { olderId: { in: ids }, newer: knownFacts(actor, asOf) },
    include: { newer: true },
    orderBy: BY_VALIDITY.map((newer) => ({ newer })),
  })
  return new Map(
    links.reverse().map(({ olderId, newer }): [string, KnownFact] => [olderId, { ...newer, asOf }]),
  )
})

const FactReportType = builder.objectRef<Report>('FactReport').implement({
  description: 'One time that a fact was stated.',
  fields: (t) => ({
    source: t.exposeString('source', { nullable: true, description: 'Who or what stated it.' }),
    confidence: t.exposeFloat('confidence', { description: 'How sure they were, from 0 to 1.' }),
    at: t.expose('at', { type: 'DateTime', description: 'When it was recorded.' }),
  }),
})

export const FactType = builder.objectRef<KnownFact>('Fact')

FactType.implement({
  description:
    'Something known about an entity. It held from `validFrom`, and the team learned of it at `createdAt`.',
  interfaces: [RecordType],
  fields: (t) => ({
    statement: t.string(sealedField(factKind, 'What is known.', (text) => text.statement)),
    key: t.string(
      sealedField(
        factKind,
        'What it is about. A newer fact with this key supersedes it.',
        (text) => text.key,
      ),
    ),
    source: t.string(
      sealedField(factKind, 'Who or what first stated it.', (text) => text.reports[0]?.source),
    ),
    reports: t.field({
      type: [FactReportType],
      ...sealedField(factKind, 'Each source that has stated it.', (text, row) =>
        reportsOf(text.reports, row),
      ),
    }),
    confidence: t.float({
      description: 'The highest confidence of its reports, from 0 to 1.',
      resolve: (row, _args, { actor }) =>
        row.asOf
          ? Math.max(
              0,
              ...reportsOf(factKind.open(actor.seal, row).reports, row).map((report) => report.confidence),
            )
          : row.confidence,
    }),
    validFrom: t.expose('validFrom', { type: 'DateTime', description: 'When it began to hold.' }),
    validTo: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When it stopped holding: its stated end, or the start of the fact that superseded it.',
      async resolve({ id, asOf = null, validTo }, _args, context) {
        const next = (await loadSuccessor(context, id, asOf))?.validFrom
        return next && (!validTo || next < validTo) ? next : validTo
      },
    }),
    supersededBy: t.field({
      type: FactType,
      nullable: true,
      description: 'The next fact with the same key that the caller may see.',
      resolve: ({ id, asOf = null }, _args, context) => loadSuccessor(context, id, asOf),
    }),
    retractedAt: t.expose('retractedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was retracted or corrected. Such a fact appears only under an earlier `asOf`.',
    }),
    entity: t.field({
      type: EntityType,
      description: 'What it is about.',
      resolve: ({ entityId }, _args, context) => shownEntity(context, entityId),
    }),
  }),
})
