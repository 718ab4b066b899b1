import type { Command } from 'commander'
import type { RestoreReport } from '../../privacy/backup/restore-backup.ts'
import { download } from '../download.ts'
import { print } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

/** Restoring works on the stores themselves, with the server's settings from the environment. */
async function loadRestoring() {
  const { readConfig } = await import('../../platform/config.ts')
  const { createLogger } = await import('../../platform/telemetry/logger.ts')
  const config = readConfig(process.env)
  const restoring = await import('../../privacy/backup/restore-backup.ts')
  return { ...restoring, surroundings: { config, log: createLogger(config.logLevel) } }
}

function printReport(options: { json?: boolean }, report: RestoreReport & { recorded?: boolean }) {
  print(options, report, [
    `Restored ${report.rows} rows of ${report.tenants} tenants, as they stood at ${report.createdAt}.`,
    ...(report.problems.length
      ? report.problems
      : [`The counts match, every sealed row opens, and ${report.journalEntries} journal entries verify.`]),
  ])
  if (report.problems.length) process.exitCode = 1
}

/** An archive can be verified where no server runs, so a failure here is only reported. */
async function record(options: RemoteOptions, { id, createdAt, operatorTenantId }: RestoreReport) {
  try {
    await connect(options).recordVerifiedBackup({ input: { id, createdAt, operatorTenantId } })
    return true
  } catch (error) {
    if (!(error instanceof Error)) throw error
    console.error(`The server was not told of this verification. ${error.message}`)
    return false
  }
}

export function addBackup(program: Command) {
  const backup = remoteCommand(program, 'backup')
    .description("write one consistent archive of the running server; needs the operator's key")
    .argument('[file]', 'where to write it; casemind-<time>.jsonl.gz by default')
    .action(async (named: string | undefined, options: RemoteOptions) => {
      const file = named ?? `casemind-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.jsonl.gz`
      const bytes = await download(options, '/backup', file)
      print(options, { file, bytes }, `Wrote ${file} (${bytes} bytes). Restoring it takes the master key.`)
    })

  backup
    .command('verify')
    .description('restore an archive into a scratch store, check it, and tell the server')
    .argument('<file>', 'the archive')
    .option('--scratch-url <url>', 'an empty PostgreSQL database to use, in place of a temporary folder')
    .configureHelp({ showGlobalOptions: true })
    .action(async (file: string, { scratchUrl }: { scratchUrl?: string }) => {
      const options = backup.opts<RemoteOptions>()
      const { verifyBackup, surroundings } = await loadRestoring()
      const report = await verifyBackup(surroundings, file, scratchUrl)
      printReport(options, {
        ...report,
        recorded: !report.problems.length && (await record(options, report)),
      })
    })

  program
    .command('restore')
    .description('load an archive into the empty data folder or DATABASE_URL, with no server running on it')
    .argument('<file>', 'the archive')
    .option('--json', 'print the result as JSON')
    .action(async (file: string, options: { json?: boolean }) => {
      const { restoreBackup, surroundings } = await loadRestoring()
      printReport(options, await restoreBackup(surroundings, file))
    })
}
