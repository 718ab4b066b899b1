import { GraphQLError } from 'graphql'
import { TlpType } from '../../access/graphql/enums.ts'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { SeverityType } from '../../investigations/graphql/enums.ts'
import { isUpload } from '../file-input.ts'
import { createInvestigationFromFile, importFile } from '../import-file.ts'
import type { DateOrder, TableKind } from '../read/draft.ts'
import { ImportReportType } from './import-report.ts'

const UploadType = builder.scalarType('Upload', {
  description: 'A file in a GraphQL multipart request. It cannot be written in a query or in JSON variables.',
  serialize() {
    throw new GraphQLError('An Upload is for input only.')
  },
  parseValue(value) {
    if (isUpload(value)) return value
    throw new GraphQLError('An Upload must be a file in a multipart request. In JSON, use contentBase64.')
  },
})

const DateOrderType = enumType<DateOrder>('DateOrder', 'How to read a date such as 03/04/26.', {
  DMY: 'Day first: 3 April 2026.',
  MDY: 'Month first: 4 March 2026.',
  YMD: 'Year first: 26 April 2003.',
})

const TableKindType = enumType<TableKind>('TableKind', "What a table's rows are.", {
  INDICATORS: 'Each row holds one or more entities, with notes on them.',
  TIMELINE: 'Each row is an event, at the time in its date column.',
})

const fileFields = (t: PothosSchemaTypes.InputFieldBuilder<SchemaTypes, 'InputObject'>) => ({
  contentBase64: t.string({ description: "The file's bytes in base64. Give this or `file`." }),
  file: t.field({
    type: UploadType,
    description: 'The file as a multipart upload, which suits big files better.',
  }),
  filename: t.string({ description: "Recorded as the evidence's source. An upload's own name by default." }),
  dryRun: t.boolean({ description: 'Gives the same report, and stores nothing.' }),
  tlp: t.field({
    type: TlpType,
    description:
      'The least marking for everything in the file. A higher one in the file wins. Without either, AMBER.',
  }),
  dateOrder: t.field({
    type: DateOrderType,
    description: 'Needed only when no date in a column shows its order.',
  }),
  timeZone: t.string({
    description:
      'For times that name no zone, such as `Europe/Berlin` or `UTC+2`. Without it they are read as UTC, with a warning.',
  }),
  encoding: t.string({
    description: 'For a file that is neither Unicode nor Windows-1252, such as `windows-1251`.',
  }),
  tableKind: t.field({
    type: TableKindType,
    description: "Overrides what is detected from a table's columns.",
  }),
  importId: t.id({
    description: 'A fresh id of your own making, such as a UUID, by which to follow `importProgress`.',
  }),
})

const ImportFileInput = builder.inputType('ImportFileInput', {
  description: 'A file for a case. Its format and encoding are detected from its bytes.',
  fields: (t) => ({ investigationId: t.id({ required: true, description: 'The case.' }), ...fileFields(t) }),
})

const CreateInvestigationFromFileInput = builder.inputType('CreateInvestigationFromFileInput', {
  description: 'A file, usually an alert, to open a case with.',
  fields: (t) => ({
    ...fileFields(t),
    title: t.string({
      description:
        "By default the alert's rule, the report's title, or else the file's name. Titles are neither sealed nor guarded.",
    }),
    severity: t.field({ type: SeverityType, description: "By default the worst alert's, or else MEDIUM." }),
    memberIds: t.idList({ description: 'Users to put on the team, besides the caller.' }),
  }),
})

builder.mutationFields((t) => ({
  importFile: t.field({
    type: ImportReportType,
    description:
      'Takes a report, list, spreadsheet, mail, alert, STIX bundle, MISP event or OpenIOC file into a case. All of it is stored or none, and the same file again adds nothing.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: ImportFileInput, required: true, description: 'The file and its case.' }) },
    resolve: (_root, { input }, { app, actor }) => importFile(app, actor, input),
  }),
  createInvestigationFromFile: t.field({
    type: ImportReportType,
    description:
      'Opens a case that the caller leads, and imports a file into it. The same file again goes to the case that it opened, if the caller may see that.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: {
      input: t.arg({ type: CreateInvestigationFromFileInput, required: true, description: 'The file.' }),
    },
    resolve: (_root, { input }, { app, actor }) => createInvestigationFromFile(app, actor, input),
  }),
}))
