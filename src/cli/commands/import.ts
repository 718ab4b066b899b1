import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { Client, DateOrder, ImportReportFieldsFragment, TableKind } from 'casemind/client'
import { type Command, Option } from 'commander'
import { checkFileSize } from '../../exchange/read/limits.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { CasemindError } from '../../platform/errors.ts'
import { choiceOf } from '../choice-option.ts'
import { findCase } from '../find-by-name.ts'
import { inertLine, print } from '../print.ts'
import { progressBar } from '../progress-bar.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

interface ImportOptions extends RemoteOptions {
  case?: string
  newCase?: true | string
  dryRun?: boolean
  tlp?: Tlp
  dateOrder?: DateOrder
  timeZone?: string
  encoding?: string
  tableKind?: TableKind
}

const KINDS = [
  ['entities', 'Entities'],
  ['relations', 'Relations'],
  ['timelineEvents', 'Timeline events'],
  ['evidence', 'Evidence'],
  ['knowledge', 'Knowledge'],
] as const

export function addImport(program: Command) {
  remoteCommand(program, 'import')
    .description('take a report, list, spreadsheet, alert, STIX bundle or MISP event into a case')
    .argument('<file>', 'the file, or - for standard input')
    .addOption(new Option('--case <case>', "the case's number or id").conflicts('newCase'))
    .option('--new-case [title]', 'open a case for it')
    .option('--dry-run', 'show the report, and store nothing')
    .addOption(choiceOf('--tlp <marking>', 'the least marking for all of it', Object.values(Tlp)))
    .addOption(choiceOf('--date-order <order>', 'how to read 03/04/2026', ['DMY', 'MDY', 'YMD']))
    .option('--time-zone <zone>', 'for times that name none, such as Europe/Berlin')
    .option('--encoding <name>', 'if neither Unicode nor Windows-1252')
    .addOption(choiceOf('--table-kind <kind>', "what a table's rows are", ['INDICATORS', 'TIMELINE']))
    .action(async (path: string, options: ImportOptions, command: Command) => {
      if (!options.case && !options.newCase) command.error('error: give --case <case> or --new-case')
      const client = connect(options)
      const report = await withProgress(client, (importId) => upload(client, path, importId, options))
      print(options, report, describe(report))
    })
}

async function upload(client: Client, path: string, importId: string, options: ImportOptions) {
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch((error: Error) => {
    throw new CasemindError('BAD_USER_INPUT', `${path} cannot be read: ${error.message}.`)
  })
  checkFileSize(bytes.length)
  const { dryRun, tlp, dateOrder, timeZone, encoding, tableKind, newCase } = options
  const filename = path === '-' ? 'standard input' : basename(path)
  const contentBase64 = bytes.toString('base64')
  const file = { filename, contentBase64, importId, dryRun, tlp, dateOrder, timeZone, encoding, tableKind }
  if (options.case) {
    const investigationId = await findCase(client, options.case)
    return (await client.importFile({ input: { ...file, investigationId } })).importFile
  }
  const title = newCase === true ? undefined : newCase
  return (await client.createInvestigationFromFile({ input: { ...file, title } })).createInvestigationFromFile
}

async function withProgress<Result>(client: Client, work: (importId: string) => Promise<Result>) {
  const importId = randomUUID()
  const bar = progressBar()
  const finished = new AbortController()
  async function follow({ signal }: AbortController) {
    for await (const { importProgress: step } of client.importProgress({ importId }, { signal })) {
      if (!signal.aborted) bar.update(step.stage.toLowerCase(), step.done, step.total)
    }
  }
  // The bar is a courtesy: the import goes on without it, and reports its own failure.
  if (process.stderr.isTTY) follow(finished).catch(() => {})
  try {
    return await work(importId)
  } finally {
    finished.abort()
    bar.clear()
  }
}

function describe(result: ImportReportFieldsFragment) {
  const { format, dryRun, investigation, investigationCreated, unchanged, warnings } = result
  const into = [investigationCreated && 'a new case', investigation?.caseNumber].filter(Boolean).join(', ')
  const counts = KINDS.flatMap(([kind, name]) => {
    const [created, updated] = [result[`${kind}Created`], result[`${kind}Updated`]]
    return created || updated ? [`  ${name}: ${created} new, ${updated} updated`] : []
  })
  return [
    dryRun ? `Dry run: ${format} would be imported into ${into}.` : `Imported ${format} into ${into}.`,
    ...counts,
    ...(unchanged ? [`  Already there: ${unchanged}`] : []),
    ...(warnings.length ? ['Warnings:'] : []),
    ...warnings.map(({ location, message }) => inertLine(`  ${location ?? 'file'}: ${message}`)),
  ]
}
