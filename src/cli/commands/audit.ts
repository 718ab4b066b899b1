import { once } from 'node:events'
import { type Command, InvalidArgumentError } from 'commander'
import { findUser } from '../find-by-name.ts'
import { print } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

type ExportOptions = RemoteOptions & { user?: string; from?: string; to?: string; after?: number }

function wholeNumber(typed: string) {
  if (!/^\d+$/.test(typed)) throw new InvalidArgumentError('It must be a whole number.')
  return Number(typed)
}

async function verify(options: RemoteOptions & { checkpoint?: string }) {
  const { verifyAuditLog: result } = await connect(options).verifyAuditLog({ checkpoint: options.checkpoint })
  print(
    options,
    result,
    result.intact
      ? `The log is intact: ${result.entries} entries. Keep this checkpoint elsewhere:\n${result.checkpoint}`
      : `The log is broken at entry ${result.firstBrokenSeq} (${result.fault}).`,
  )
  if (!result.intact) process.exitCode = 1
}

async function exportLog(options: ExportOptions) {
  const client = connect(options)
  const { user, from, to } = options
  const filter = { userId: user && (await findUser(client, user)), from, to }
  let { after } = options
  while (true) {
    const { content, next, checkpoint } = (await client.exportAuditLog({ filter, after })).exportAuditLog
    if (!process.stdout.write(content)) await once(process.stdout, 'drain')
    if (next == null) return console.error(`Checkpoint: ${checkpoint}`)
    after = next
  }
}

export function addAudit(program: Command) {
  const audit = program.command('audit').description("verify and export the audit log of the key's tenant")

  remoteCommand(audit, 'verify')
    .description('walk the hash chain; exits with 1 if it is broken')
    .option('--checkpoint <text>', 'from an earlier run, to find a cut tail')
    .action(verify)

  remoteCommand(audit, 'export')
    .description('print the log as JSON Lines, and a checkpoint on standard error')
    .option('--user <user>', 'only what the user with this address or id did')
    .option('--from <time>', 'only from this time, such as 2030-01-31T00:00:00Z')
    .option('--to <time>', 'only up to this time')
    .option('--after <seq>', 'only entries with a higher seq', wholeNumber)
    .action(exportLog)
}
