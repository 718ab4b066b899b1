import { setTimeout as sleep } from 'node:timers/promises'
import { Cron } from 'croner'
import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { FIRST_TENANT } from '../../access/operator.ts'
import type { Author } from '../../journal/entry.ts'
import { StartupError } from '../../platform/config.ts'
import { CasemindError, conflict, forbidden } from '../../platform/errors.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { JOBS, type Job, type JobName } from './jobs.ts'
import { withLease } from './with-lease.ts'

/** Short enough to notice a changed clock, or a machine that has slept. */
const LONGEST_SLEEP_MS = 60_000

const counts = z.record(z.string(), z.number())

const nextRun = (schedule: string, after?: Date) => new Cron(schedule, { timezone: 'UTC' }).nextRun(after)

/** A failure is kept with the job, and is no reason to pass over other tenants. False when it did not run. */
async function attempt(services: PrivacyServices, job: Job, author: Author, scheduledAt: Date | null) {
  const key = { tenantId: author.tenantId, name: job.name }
  const ran = await withLease(services, { ...key, scheduledAt }, async () => {
    const outcome = await job.run(services, author).then(
      (result) => ({ counts: counts.parse(result), failure: null }),
      (error: unknown) => {
        services.log.error({ err: error, job: job.name, tenantId: key.tenantId }, 'A job failed')
        const explained = error instanceof CasemindError || error instanceof StartupError
        return { counts: {}, failure: explained ? error.message : "The server's log has the cause." }
      },
    )
    return services.db.jobState.updateMany({ where: key, data: { ...outcome, finishedAt: new Date() } })
  })
  return ran !== undefined
}

const jobsFor = (actor: Actor) =>
  JOBS.filter((job) => !job.operator || (actor.operator && actor.tenantId === actor.homeTenantId))

async function statusOf({ db, config }: PrivacyServices, tenantId: string, job: Job) {
  const state = await db.jobState.findFirst({ where: { tenantId, name: job.name } })
  const schedule = job.schedule(config)
  return {
    name: job.name,
    schedule,
    nextRunAt: schedule ? nextRun(schedule) : null,
    running: (state?.leasedUntil ?? 0) > new Date(),
    finishedAt: state?.finishedAt,
    failure: state?.failure,
    counts: Object.entries(counts.parse(state?.counts ?? {})).map(([name, affected]) => ({ name, affected })),
  }
}

export type JobStatus = Awaited<ReturnType<typeof statusOf>>

export async function listJobs(services: PrivacyServices, actor: Actor) {
  requirePermission(actor, 'MANAGE_TENANT')
  return Promise.all(jobsFor(actor).map((job) => statusOf(services, actor.tenantId, job)))
}

/** Runs a job now, for the caller's tenant, and waits for it. */
export async function runJob(services: PrivacyServices, actor: Actor, name: JobName) {
  requirePermission(actor, 'MANAGE_TENANT')
  const job = jobsFor(actor).find((each) => each.name === name)
  if (!job) throw forbidden(`${name} concerns the whole server, and needs the operator's key.`)
  services.journal.note(actor, { operation: 'WRITE', success: true, resourceType: 'Job' })
  if (!(await attempt(services, job, actor, null))) throw conflict(`${name} is running already.`)
  return statusOf(services, actor.tenantId, job)
}

/** Every replica keeps the timetable, and the lease gives each tenant's run to one of them. */
export function scheduleJobs(services: PrivacyServices) {
  const { config, db, lifecycle, log } = services
  const { signal } = lifecycle

  async function runForAll(job: Job, scheduledAt: Date) {
    const where = { deletedAt: null, ...(job.operator && { slug: FIRST_TENANT }) }
    for (const { id } of await db.tenant.findMany({ where, select: { id: true } })) {
      const author = { tenantId: id, userId: null, via: `job:${job.name.toLowerCase()}` }
      if (!signal.aborted) await attempt(services, job, author, scheduledAt)
    }
  }

  async function keep(job: Job, schedule: string) {
    for (let due = nextRun(schedule); due; due = nextRun(schedule)) {
      while (Date.now() < due.getTime()) {
        await sleep(Math.min(due.getTime() - Date.now(), LONGEST_SLEEP_MS), undefined, { signal })
      }
      await runForAll(job, due).catch((err: unknown) =>
        log.error({ err, job: job.name }, 'A job could not start'),
      )
    }
  }

  for (const job of JOBS) {
    const schedule = job.schedule(config)
    if (schedule) lifecycle.background(`schedule ${job.name}`, () => keep(job, schedule))
  }
}
