import type { JobName } from 'casemind/client'
import type { Command } from 'commander'
import { oneOf } from '../choice-option.ts'
import { print, table } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

const NAMES: JobName[] = ['RETENTION', 'CONSOLIDATION', 'EXPIRY', 'BACKUP_CHECK', 'RESUME']

export function addJobs(program: Command) {
  const jobs = program.command('jobs').description("list and run the scheduled jobs of the key's tenant")

  remoteCommand(jobs, 'list')
    .description('show each schedule, and how the last run went')
    .action(async (options: RemoteOptions) => {
      const { jobs: rows } = await connect(options).listJobs()
      print(options, rows, table(rows))
    })

  remoteCommand(jobs, 'run')
    .description('run a job now and wait for it; exits with 1 if it fails')
    .argument('<name>', 'retention, consolidation, expiry, backup-check or resume', oneOf(NAMES))
    .action(async (name: JobName, options: RemoteOptions) => {
      const { runJob: job } = await connect(options).runJob({ name })
      if (options.json || !job.failure) print(options, job, table(job.counts))
      else console.error(`The job failed. ${job.failure}`)
      if (job.failure) process.exitCode = 1
    })
}
