import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { type EvidenceStance, HypothesisStatus } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { groupBy } from '../../platform/batches.ts'
import { anyOf } from '../../platform/database/database.ts'
import { evidenceKind } from '../evidence-kind.ts'
import { hypothesisKind } from '../hypothesis-kind.ts'
import { between, recordFilter } from '../lists/record-filter.ts'
import { HypothesisStatusType } from './enums.ts'
import { EvidenceType } from './evidence.ts'
import { caseOf, searchInCase, underCase } from './in-case.ts'
import { InvestigationType } from './investigation.ts'
import { FILTER_RULE, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

const loadLinks = defineLoader(async ({ db, actor }, ids) => {
  const where = { hypothesisId: { in: ids }, evidence: evidenceKind.visible(actor) }
  const links = await db.hypothesisEvidence.findMany({
    where,
    include: { evidence: true },
    orderBy: { evidenceId: 'asc' },
  })
  return groupBy(links, ({ hypothesisId }) => hypothesisId)
})

const evidenceThat = async (context: Context, id: string, stance: EvidenceStance) =>
  (await loadLinks(context, id))?.flatMap((link) => (link.stance === stance ? link.evidence : [])) ?? []

export const HypothesisType = builder.prismaObject('Hypothesis', {
  description: 'A possible explanation of a case, and where it stands.',
  interfaces: [RecordType],
  fields: (t) => ({
    statement: t.string(sealedField(hypothesisKind, 'What it claims.', (text) => text.statement)),
    status: t.expose('status', { type: HypothesisStatusType, description: 'Where it stands.' }),
    confidence: t.exposeFloat('confidence', {
      description: 'How likely the team thinks it is, from 0 to 1.',
    }),
    supportingEvidence: t.field({
      type: [EvidenceType],
      description: 'The evidence for it that the caller may see.',
      resolve: ({ id }, _args, context) => evidenceThat(context, id, 'SUPPORTS'),
    }),
    refutingEvidence: t.field({
      type: [EvidenceType],
      description: 'The evidence against it that the caller may see.',
      resolve: ({ id }, _args, context) => evidenceThat(context, id, 'REFUTES'),
    }),
    investigation: t.field({
      type: InvestigationType,
      description: 'Its case.',
      resolve: (row, _args, context) => caseOf(context, row),
    }),
  }),
})

const hypothesisList = defineList({
  model: 'Hypothesis',
  node: HypothesisType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was raised' },
    UPDATED_AT: { column: 'updatedAt', type: 'time', by: 'when it last changed' },
    CONFIDENCE: { column: 'confidence', type: 'number', by: 'confidence' },
    STATUS: { column: 'status', type: Object.values(HypothesisStatus), by: 'status' },
  },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['status', 'origin'],
})

const HypothesisFilter = builder.inputType('HypothesisFilter', {
  description: `Narrows a list of hypotheses. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    status: t.field({ type: [HypothesisStatusType], description: 'With one of these statuses.' }),
    minConfidence: t.float({ description: 'With at least this confidence.' }),
  }),
})

builder.prismaObjectField('Investigation', 'hypotheses', (t) =>
  t.field({
    type: hypothesisList.connection,
    description: "The case's hypotheses as they stand now.",
    args: {
      ...hypothesisList.args(t.arg),
      ...searchArgs(t.arg, 'statements'),
      filter: t.arg({ type: HypothesisFilter, description: 'Which hypotheses.' }),
    },
    async resolve({ id }, { filter, ...args }, context) {
      const where = {
        status: anyOf(filter?.status),
        confidence: between(filter?.minConfidence, null),
        AND: [
          hypothesisKind.visible(context.actor),
          recordFilter(filter),
          await searchInCase(context, 'Hypothesis', id, args),
        ],
      }
      return hypothesisList.page(context, args, where, underCase('hypotheses', id))
    },
  }),
)
