import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { type ExportedFile, exportInvestigation } from '../export-investigation.ts'
import type { ExportFormat } from '../write/export-formats.ts'

const ExportFormatType = enumType<ExportFormat>(
  'ExportFormat',
  'A form in which a case can leave Casemind.',
  {
    STIX: 'A STIX 2.1 bundle. Ids are the same in every export, so a consumer updates what it already has.',
    MISP: "One unpublished MISP event, for the importer's own organisation only.",
    ENTITIES_CSV: 'One row for each entity. Values are not defanged, and no cell can become a formula.',
    TIMELINE_CSV: 'One row for each timeline event, oldest first, in UTC. No cell can become a formula.',
    MARKDOWN: "A report for people, with indicators defanged and users' text escaped.",
    JSON: 'The case and all of its records, with their ids and links.',
  },
)

const ExportedFileType = builder.objectRef<ExportedFile>('ExportedFile').implement({
  description: 'A case as a file.',
  fields: (t) => ({
    filename: t.exposeString('filename', {
      description: 'A name to save it under, made of the case number.',
    }),
    mediaType: t.exposeString('mediaType', { description: 'Its media type.' }),
    content: t.exposeString('content', { description: 'Its text. Save it as UTF-8.' }),
    tlp: t.expose('tlp', {
      type: TlpType,
      description: 'The highest marking of the records it was made from.',
    }),
    textWithheld: t.exposeBoolean('textWithheld', {
      description: "Whether guarded text was left out, because the caller's role may not read it.",
    }),
  }),
})

builder.queryField('exportInvestigation', (t) =>
  t.field({
    type: ExportedFileType,
    description: 'A case as the caller may see it, as a file.',
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    extensions: { audit: 'EXPORT' },
    args: {
      id: t.arg.id({ required: true, description: 'The case.' }),
      format: t.arg({ type: ExportFormatType, required: true, description: 'The kind of file.' }),
      maxTlp: t.arg({
        type: TlpType,
        description: "Leaves out records marked higher. It cannot be below the case's own marking.",
      }),
    },
    resolve: (_root, input, { app, actor }) => exportInvestigation(app, actor, input),
  }),
)
