import { TlpType } from '../../access/graphql/enums.ts'
import { loadCase } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { EntityTypeType } from '../../investigations/graphql/enums.ts'
import { InvestigationType } from '../../investigations/graphql/investigation.ts'
import type { ImportedEntity, ImportedKind, ImportOutcome, ImportReport } from '../import-report.ts'
import type { ImportWarning } from '../read/draft.ts'

const ImportWarningType = builder.objectRef<ImportWarning>('ImportWarning').implement({
  description: 'Something in a file that was skipped, or was read on an assumption.',
  fields: (t) => ({
    location: t.exposeString('location', {
      nullable: true,
      description: "A row, a line or an object's id. Null when it concerns the whole file.",
    }),
    message: t.exposeString('message', { description: 'What happened and why. It may quote the file.' }),
  }),
})

const ImportOutcomeType = enumType<ImportOutcome>('ImportOutcome', 'What an import did with one record.', {
  CREATED: 'It is new.',
  UPDATED: 'It was there, and the file added to it or raised its marking.',
  UNCHANGED: 'It was there, and the file added nothing.',
})

const ImportedEntityType = builder.objectRef<ImportedEntity>('ImportedEntity').implement({
  description: 'An entity as it was read from a file.',
  fields: (t) => ({
    type: t.expose('type', { type: EntityTypeType, description: 'What kind of thing it is.' }),
    value: t.exposeString('value', { description: 'Its canonical spelling.' }),
    tlp: t.expose('tlp', { type: TlpType, description: 'The marking in effect after the import.' }),
    location: t.exposeString('location', { description: 'Where the file first mentions it.' }),
    outcome: t.expose('outcome', { type: ImportOutcomeType, description: 'What was done with it.' }),
  }),
})

const COUNTED: [kind: ImportedKind, name: string][] = [
  ['entities', 'Entities'],
  ['relations', 'Relations between entities'],
  ['timelineEvents', 'Timeline events'],
  ['evidence', 'Pieces of evidence'],
  ['knowledge', "Entries of the organisation's knowledge"],
]

const count = (outcomes: ImportOutcome[], wanted: ImportOutcome) =>
  outcomes.filter((outcome) => outcome === wanted).length

export const ImportReportType = builder.objectRef<ImportReport>('ImportReport').implement({
  description: 'What an import did or, in a dry run, would do.',
  fields: (t) => ({
    format: t.exposeString('format', {
      description:
        'What the file was read as: STIX, ATTACK, MISP, OPENIOC, CSV, TSV, XLSX, LIST, JSON_LIST, TEXT, HTML, XML, DOCX, MAIL, ECS, OCSF, WAZUH, SURICATA_EVE, GUARDDUTY, SENTINEL or JSON_ALERT. More may be added.',
    }),
    dryRun: t.exposeBoolean('dryRun', { description: 'Whether this is a preview, and nothing was stored.' }),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: 'The case that took the file. Null when a dry run would have opened it.',
      resolve: ({ investigationId }, _args, context) =>
        investigationId ? loadCase(context, investigationId) : null,
    }),
    investigationCreated: t.exposeBoolean('investigationCreated', {
      description: 'Whether the import opened the case.',
    }),
    ...Object.fromEntries(
      COUNTED.flatMap(([kind, name]) => [
        [
          `${kind}Created`,
          t.int({
            description: `${name} that are new.`,
            resolve: ({ outcomes }) => count(outcomes[kind], 'CREATED'),
          }),
        ],
        [
          `${kind}Updated`,
          t.int({
            description: `${name} that were there, and that the file added to or marked higher.`,
            resolve: ({ outcomes }) => count(outcomes[kind], 'UPDATED'),
          }),
        ],
      ]),
    ),
    unchanged: t.int({
      description: 'Records of any kind that were already there as the file has them.',
      resolve: ({ outcomes }) => count(Object.values(outcomes).flat(), 'UNCHANGED'),
    }),
    entities: t.expose('entities', {
      type: [ImportedEntityType],
      description: "The file's entities in its own order, to show in a preview.",
    }),
    warnings: t.expose('warnings', {
      type: [ImportWarningType],
      description: 'Everything that was skipped or assumed. Show these: a skipped row is not an error.',
    }),
  }),
})
