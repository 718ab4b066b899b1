import { mayRead } from '../../access/actor.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { anyOf, orSkip } from '../../platform/database/database.ts'
import { sha256Of } from '../evidence.ts'
import { evidenceKind, uncorrected } from '../evidence-kind.ts'
import { recordFilter } from '../lists/record-filter.ts'
import { EvidenceTypeType } from './enums.ts'
import { caseOf, recordLoader, searchInCase, underCase } from './in-case.ts'
import { InvestigationType } from './investigation.ts'
import { FILTER_RULE, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

export const loadEvidence = recordLoader(evidenceKind)

const loadCorrection = defineLoader(async ({ db, actor }, ids) => {
  const where = { AND: evidenceKind.visible(actor), supersedesId: { in: ids } }
  const rows = await db.evidence.findMany({ where, orderBy: { id: 'asc' } })
  return new Map(rows.map((row) => [String(row.supersedesId), row]))
})

export const EvidenceType = builder.prismaObject('Evidence', {
  description: 'Something collected for a case, kept exactly as it arrived. A correction supersedes it.',
  interfaces: [RecordType],
  fields: (t) => ({
    type: t.expose('type', { type: EvidenceTypeType, description: 'What it is.' }),
    content: t.string(sealedField(evidenceKind, 'The text itself.', (text) => text.content)),
    source: t.string(sealedField(evidenceKind, 'Where it came from.', (text) => text.source)),
    sha256: t.string({
      nullable: true,
      description:
        'The SHA-256 of the content as UTF-8, taken when it was stored. Null for a role that may not read the content, which could test guesses against it.',
      resolve: (row, _args, { actor }) =>
        mayRead(actor, evidenceKind.guard) ? evidenceKind.open(actor.seal, row).sha256 : null,
    }),
    intact: t.boolean({
      description:
        'Hashes the content now, and says whether it still matches `sha256`. False after a redaction.',
      resolve: (row, _args, { actor }) => {
        const { content, sha256 } = evidenceKind.open(actor.seal, row)
        return sha256Of(content) === sha256
      },
    }),
    readsAsInstruction: t.exposeBoolean('readsAsInstruction', {
      description:
        'Whether it seems to address an AI model. Warn the analyst: an attacker may have planted it.',
    }),
    investigation: t.field({
      type: InvestigationType,
      description: 'Its case.',
      resolve: (row, _args, context) => caseOf(context, row),
    }),
  }),
})

builder.prismaObjectFields('Evidence', (t) => ({
  supersedes: t.field({
    type: EvidenceType,
    nullable: true,
    description: 'The evidence that this corrects.',
    resolve: ({ supersedesId }, _args, context) =>
      supersedesId ? loadEvidence(context, supersedesId) : null,
  }),
  supersededBy: t.field({
    type: EvidenceType,
    nullable: true,
    description: 'Its correction, if it has one that the caller may see.',
    resolve: ({ id }, _args, context) => loadCorrection(context, id),
  }),
}))

const evidenceList = defineList({
  model: 'Evidence',
  node: EvidenceType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' } },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['type', 'origin', 'readsAsInstruction'],
})

const EvidenceFilter = builder.inputType('EvidenceFilter', {
  description: `Narrows a list of evidence. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    type: t.field({ type: [EvidenceTypeType], description: 'Of one of these types.' }),
    readsAsInstruction: t.boolean({ description: 'Flagged, or not flagged, as addressing a model.' }),
    superseded: t.boolean({ description: 'Corrected, or not corrected.' }),
  }),
})

builder.prismaObjectField('Investigation', 'evidence', (t) =>
  t.field({
    type: evidenceList.connection,
    description: "The case's evidence, including what has been superseded.",
    args: {
      ...evidenceList.args(t.arg),
      ...searchArgs(t.arg, 'the content of evidence that is not superseded'),
      filter: t.arg({ type: EvidenceFilter, description: 'Which evidence.' }),
    },
    async resolve({ id }, { filter, ...args }, context) {
      const { actor } = context
      const corrected = filter?.superseded ? { NOT: uncorrected(actor) } : uncorrected(actor)
      const where = {
        type: anyOf(filter?.type),
        readsAsInstruction: orSkip(filter?.readsAsInstruction),
        ...(filter?.superseded != null && corrected),
        AND: [
          evidenceKind.visible(actor),
          recordFilter(filter),
          await searchInCase(context, 'Evidence', id, args),
        ],
      }
      return evidenceList.page(context, args, where, underCase('evidence', id))
    },
  }),
)
