import { once } from 'node:events'
import type { Command } from 'commander'
import { z } from 'zod'
import { call } from '../call.ts'
import { print, type RemoteOptions, remoteCommand } from '../remote.ts'

const verification = z.object({
  intact: z.boolean(),
  entries: z.number(),
  firstBrokenSeq: z.number().nullable(),
  fault: z.string().nullable(),
  checkpoint: z.string().nullable(),
})

const part = z.object({ content: z.string(), next: z.number().nullable(), checkpoint: z.string() })

const VERIFY = `query($checkpoint: String) {
  result: verifyAuditLog(checkpoint: $checkpoint) { intact entries firstBrokenSeq fault checkpoint } }`
const EXPORT = `query($filter: AuditFilter, $after: Int) {
  result: exportAuditLog(filter: $filter, after: $after) { content next checkpoint } }`

type ExportOptions = RemoteOptions & { user?: string; from?: string; to?: string; after?: string }

export function addAudit(program: Command) {
  const audit = program.command('audit').description("verify and export the audit log of the key's tenant")

  remoteCommand(audit, 'verify')
    .description('walk the hash chain; exits with 1 if it is broken')
    .option('--checkpoint <text>', 'from an earlier run, to find a cut tail')
    .action(async (options: RemoteOptions & { checkpoint?: string }) => {
      const result = await call(options, verification, VERIFY, { checkpoint: options.checkpoint })
      print(options, result, () =>
        result.intact
          ? [
              `The log is intact: ${result.entries} entries. Keep this checkpoint elsewhere:`,
              `${result.checkpoint}`,
            ]
          : `The log is broken at entry ${result.firstBrokenSeq} (${result.fault}).`,
      )
      if (!result.intact) process.exitCode = 1
    })

  remoteCommand(audit, 'export')
    .description('print the log as JSON Lines, and a checkpoint on standard error')
    .option('--user <id>', 'only what this user did')
    .option('--from <time>', 'only from this time, such as 2030-01-31T00:00:00Z')
    .option('--to <time>', 'only up to this time')
    .option('--after <seq>', 'only entries with a higher seq')
    .action(async (options: ExportOptions) => {
      const filter = { userId: options.user, from: options.from, to: options.to }
      // Text that is no number goes as it is, for the server to refuse.
      for (
        let after: unknown = /^\d+$/.test(options.after ?? '') ? Number(options.after) : options.after;
        ;
      ) {
        const { content, next, checkpoint }: z.infer<typeof part> = await call(options, part, EXPORT, {
          filter,
          after,
        })
        if (!process.stdout.write(content)) await once(process.stdout, 'drain')
        if (next === null) return console.error(`Checkpoint: ${checkpoint}`)
        after = next
      }
    })
}
