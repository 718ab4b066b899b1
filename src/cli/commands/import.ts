import { randomUUID } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { type Command, Option } from 'commander'
import { z } from 'zod'
import { Tlp } from '../../generated/prisma/enums.ts'
import { CasemindError } from '../../platform/errors.ts'
import { choiceOf } from '../choice-option.ts'
import { findCase } from '../find-case.ts'
import { progressBar } from '../progress-bar.ts'
import { connect, print, type RemoteOptions, remoteCommand } from '../remote.ts'

interface ImportOptions extends RemoteOptions {
  case?: string
  newCase?: true | string
  dryRun?: boolean
  tlp?: string
  dateOrder?: string
  timeZone?: string
  encoding?: string
  tableKind?: string
}

type Server = ReturnType<typeof connect>

const KINDS = {
  entities: 'Entities',
  relations: 'Relations',
  timelineEvents: 'Timeline events',
  evidence: 'Evidence',
  knowledge: 'Knowledge',
}
const FIELDS = `format dryRun investigationCreated investigation { id caseNumber } unchanged warnings { location message }
  ${Object.keys(KINDS)
    .map((kind) => `${kind}Created ${kind}Updated`)
    .join(' ')}`

const report = z.looseObject({
  format: z.string(),
  dryRun: z.boolean(),
  investigationCreated: z.boolean(),
  investigation: z.object({ id: z.string(), caseNumber: z.string() }).nullable(),
  unchanged: z.number(),
  warnings: z.array(z.object({ location: z.string().nullable(), message: z.string() })),
})
const progress = z.object({
  importProgress: z.object({ stage: z.string(), done: z.number(), total: z.number() }),
})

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
      const result = await upload(connect(options), path, options)
      print(options, result, () => describe(result))
    })
}

async function upload(server: Server, path: string, options: ImportOptions) {
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path)).catch(() => {
    throw new CasemindError('BAD_USER_INPUT', `${path} is not a file that can be read.`)
  })
  const { dryRun, tlp, dateOrder, timeZone, encoding, tableKind, newCase } = options
  const target = options.case
    ? { investigationId: await findCase(server, options.case) }
    : { title: newCase === true ? undefined : newCase }
  const importId = randomUUID()
  const input = { ...target, file: null, importId, dryRun, tlp, dateOrder, timeZone, encoding, tableKind }
  const query = options.case
    ? `mutation($input: ImportFileInput!) { report: importFile(input: $input) { ${FIELDS} } }`
    : `mutation($input: CreateInvestigationFromFileInput!) { report: createInvestigationFromFile(input: $input) { ${FIELDS} } }`
  const form = new FormData()
  form.set('operations', JSON.stringify({ query, variables: { input } }))
  form.set('map', JSON.stringify({ file: ['variables.input.file'] }))
  form.set('file', new Blob([bytes]), path === '-' ? 'standard input' : basename(path))

  const bar = progressBar()
  const finished = new AbortController()
  // The bar is a courtesy: the import goes on without it, and reports its own failure.
  if (process.stderr.isTTY) showProgress(server, importId, bar, finished.signal).catch(() => {})
  try {
    return (await server.request(z.object({ report }), query, form)).report
  } finally {
    finished.abort()
    bar.clear()
  }
}

async function showProgress(
  server: Server,
  importId: string,
  bar: ReturnType<typeof progressBar>,
  signal: AbortSignal,
) {
  const query = 'subscription($importId: ID!) { importProgress(importId: $importId) { stage done total } }'
  for await (const { importProgress } of server.subscribe(progress, query, { importId }, signal)) {
    if (!signal.aborted)
      bar.update(importProgress.stage.toLowerCase(), importProgress.done, importProgress.total)
  }
}

function describe(result: z.infer<typeof report>) {
  const { format, dryRun, investigation, investigationCreated, unchanged, warnings } = result
  const into = [investigationCreated && 'a new case', investigation?.caseNumber].filter(Boolean).join(', ')
  const counts = Object.entries(KINDS).flatMap(([kind, name]) => {
    const [created, updated] = [result[`${kind}Created`], result[`${kind}Updated`]]
    return created || updated ? [`  ${name}: ${created} new, ${updated} updated`] : []
  })
  return [
    dryRun ? `Dry run: ${format} would be imported into ${into}.` : `Imported ${format} into ${into}.`,
    ...counts,
    ...(unchanged ? [`  Already there: ${unchanged}`] : []),
    ...(warnings.length ? ['Warnings:'] : []),
    // A warning quotes the file, whose control characters must not reach the terminal.
    ...warnings.map(({ location, message }) =>
      `  ${location ?? 'file'}: ${message}`.replace(/\p{Cc}/gu, ' '),
    ),
  ]
}
