import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import type { JobName } from '../jobs/jobs.ts'
import { type JobStatus, listJobs, runJob } from '../jobs/run-job.ts'

const JobNameType = enumType<JobName>('JobName', 'Work that runs on a schedule.', {
  RETENTION: "Applies the tenant's retention policies.",
  CONSOLIDATION: 'Promotes, merges and drops short-term memories.',
  EXPIRY: 'Clears away knowledge and store items that have passed their own expiry.',
  BACKUP_CHECK: 'Verifies the newest archive in CASEMIND_BACKUP_DIR. For the operator.',
  RESUME: 'Finishes erasures, key rotations and tenant deletions that were cut short.',
})

const JobCountType = builder.objectRef<JobStatus['counts'][number]>('JobCount').implement({
  description: 'One thing that a job did.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'What was counted, such as `Session kept by legal hold`.' }),
    affected: t.exposeInt('affected', { description: 'How many.' }),
  }),
})

const JobType = builder.objectRef<JobStatus>('Job').implement({
  description: "A job, and how its last run in the caller's tenant went.",
  fields: (t) => ({
    name: t.expose('name', { type: JobNameType, description: 'Which job it is.' }),
    schedule: t.exposeString('schedule', {
      nullable: true,
      description: 'A cron pattern in UTC. Null when off.',
    }),
    nextRunAt: t.expose('nextRunAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null when it is off.',
    }),
    running: t.exposeBoolean('running', { description: 'Whether some replica is running it now.' }),
    finishedAt: t.expose('finishedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it last ended.',
    }),
    failure: t.exposeString('failure', {
      nullable: true,
      description: 'Why the last run failed, if it did.',
    }),
    counts: t.expose('counts', { type: [JobCountType], description: 'What the last run did.' }),
  }),
})

builder.queryField('jobs', (t) =>
  t.field({
    type: [JobType],
    description: 'The scheduled jobs.',
    authScopes: { permission: 'MANAGE_TENANT' },
    resolve: (_root, _args, { app, actor }) => listJobs(app, actor),
  }),
)

builder.mutationField('runJob', (t) =>
  t.field({
    type: JobType,
    description: "Runs a job for the caller's tenant now, and waits for it. CONFLICT while it is running.",
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { name: t.arg({ type: JobNameType, required: true, description: 'The job.' }) },
    resolve: (_root, { name }, { app, actor }) => runJob(app, actor, name),
  }),
)
