import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { anyOf } from '../../platform/database/database.ts'
import { hypothesisKind, hypothesisRevisionKind, standingAt } from '../hypothesis-kind.ts'
import { HypothesisStatusType } from './enums.ts'
import { HypothesisType } from './hypothesis.ts'
import { recordLoader, underCase } from './in-case.ts'

const loadHypothesis = recordLoader(hypothesisKind)

const HypothesisRevisionType = builder.prismaObject('HypothesisRevision', {
  description:
    'A hypothesis as it stood from `createdAt` until `replacedAt`. Its author is who put it that way.',
  interfaces: [RecordType],
  fields: (t) => ({
    statement: t.string(sealedField(hypothesisRevisionKind, 'What it claimed.', (text) => text.statement)),
    reason: t.string(
      sealedField(hypothesisRevisionKind, 'Why it was changed to this.', (text) => text.reason),
    ),
    status: t.expose('status', { type: HypothesisStatusType, description: 'Where it stood.' }),
    confidence: t.exposeFloat('confidence', { description: 'How likely the team thought it, from 0 to 1.' }),
    replacedAt: t.expose('replacedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was changed or retracted. Null for the present revision.',
    }),
    hypothesis: t.field({
      type: HypothesisType,
      nullable: true,
      description: 'The hypothesis as it stands now. Null if it has been retracted.',
      resolve: ({ hypothesisId }, _args, context) => loadHypothesis(context, hypothesisId),
    }),
  }),
})

const revisionList = defineList({
  model: 'HypothesisRevision',
  node: HypothesisRevisionType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the revision was made' },
    CONFIDENCE: { column: 'confidence', type: 'number', by: 'confidence' },
  },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['status'],
})

builder.prismaObjectField('Hypothesis', 'history', (t) =>
  t.field({
    type: revisionList.connection,
    description: 'Each statement, status and confidence that it has had, the present one included.',
    args: revisionList.args(t.arg),
    resolve: ({ id }, args, context) =>
      revisionList.page(context, args, hypothesisRevisionKind.visible(context.actor), {
        model: 'Hypothesis',
        relation: 'revisions',
        key: 'hypothesisId',
        id,
      }),
  }),
)

builder.prismaObjectField('Investigation', 'hypothesesAsOf', (t) =>
  t.field({
    type: revisionList.connection,
    description: "The case's hypotheses as they stood at an earlier time, including any retracted since.",
    args: {
      ...revisionList.args(t.arg),
      asOf: t.arg({ type: 'DateTime', required: true, description: 'The time.' }),
      status: t.arg({
        type: [HypothesisStatusType],
        description: 'Only those that then had one of these statuses.',
      }),
    },
    resolve({ id }, args, context) {
      const where = {
        AND: [hypothesisRevisionKind.visible(context.actor), standingAt(args.asOf)],
        status: anyOf(args.status),
      }
      return revisionList.page(context, args, where, underCase('revisions', id))
    },
  }),
)
