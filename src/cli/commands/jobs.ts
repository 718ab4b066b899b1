import type { Command } from 'commander'
import { z } from 'zod'
import { call, fields } from '../call.ts'
import { printTable } from '../print-table.ts'
import { type RemoteOptions, remoteCommand } from '../remote.ts'

const outcome = z.object({ failure: z.string().nullable(), counts: z.array(fields) })

export function addJobs(program: Command) {
  const jobs = program.command('jobs').description("list and run the scheduled jobs of the key's tenant")

  remoteCommand(jobs, 'list')
    .description('show each schedule, and how the last run went')
    .action(async (options: RemoteOptions) => {
      const query = '{ result: jobs { name schedule nextRunAt running finishedAt failure } }'
      printTable(options, await call(options, z.array(fields), query))
    })

  remoteCommand(jobs, 'run')
    .description('run a job now and wait for it; exits with 1 if it fails')
    .argument('<name>', 'retention, consolidation, expiry, backup-check or resume')
    .action(async (name: string, options: RemoteOptions) => {
      const query =
        'mutation($name: JobName!) { result: runJob(name: $name) { failure counts { name affected } } }'
      const job = await call(options, outcome, query, { name: name.toUpperCase().replace('-', '_') })
      if (options.json || !job.failure) printTable(options, job.counts, job)
      else console.error(`The job failed. ${job.failure}`)
      if (job.failure) process.exitCode = 1
    })
}
