import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { erasedIdentity } from '../../access/sign-in/erased-identity.ts'
import { changeUser, reasonToStayAdmin, requireUser } from '../../access/users.ts'
import type { Erasure, LegalHold, User } from '../../generated/prisma/client.ts'
import type { Author } from '../../journal/entry.ts'
import type { Write } from '../../journal/write.ts'
import { conflict } from '../../platform/errors.ts'
import { newId } from '../../platform/ids.ts'
import { id } from '../../platform/input.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { erasurePlan } from './erasure-plan.ts'
import { holdsOn } from './holds-on.ts'

export interface ErasureReport {
  userId: string
  status: 'PLANNED' | 'HELD' | 'UNFINISHED' | 'COMPLETED'
  steps: { name: string; affected: number }[]
  legalHolds: LegalHold[]
}

type Subject = Pick<Erasure, 'tenantId' | 'userId'>

const PROFILE = 'anonymise profile'
const counts = z.record(z.string(), z.number())

function report(
  services: PrivacyServices,
  subject: Subject,
  erasure: Erasure | null,
  legalHolds: LegalHold[],
) {
  const done = counts.parse(erasure?.counts ?? {})
  const names = [PROFILE, ...erasurePlan(services, subject.tenantId, subject.userId).map(({ name }) => name)]
  const steps = names.map((name) => ({ name, affected: done[name] ?? 0 }))
  const held = legalHolds.length > 0
  return {
    userId: subject.userId,
    status: held ? 'HELD' : erasure?.completedAt ? 'COMPLETED' : 'UNFINISHED',
    steps: held ? [{ name: 'stopped by legal hold', affected: legalHolds.length }, ...steps] : steps,
    legalHolds,
  } satisfies ErasureReport
}

export async function reportOn(services: PrivacyServices, erasure: Erasure): Promise<ErasureReport> {
  return report(
    services,
    erasure,
    erasure,
    erasure.completedAt ? [] : await holdsOn(services.db, services, erasure),
  )
}

/** The user can no longer sign in from here on, so nothing of theirs is added while the rest goes. */
async function begin(write: Write, user: User) {
  const { id: userId, tenantId, externalId } = user
  await changeUser(write, user, {
    name: 'Erased user',
    email: `${userId}@erased.invalid`,
    externalId: externalId && erasedIdentity(write.seal, externalId) + userId,
    disabledAt: write.now,
    erasedAt: write.now,
  })
  const data = { id: newId(), tenantId, userId, counts: { [PROFILE]: 1 }, createdAt: write.now }
  write.created('Erasure', await write.db.erasure.create({ data }))
}

async function tally({ db }: Write, userId: string, step: string, total: (soFar: number) => number) {
  const done = counts.parse((await db.erasure.findUniqueOrThrow({ where: { userId } })).counts)
  await db.erasure.update({
    where: { userId },
    data: { counts: { ...done, [step]: total(done[step] ?? 0) } },
  })
}

/** Each batch commits with its count, and looks for a legal hold first. */
async function carryOut(services: PrivacyServices, author: Author, subject: Subject) {
  const { db, journal, lifecycle } = services
  const { tenantId, userId } = subject
  const soFar = async () => reportOn(services, await db.erasure.findUniqueOrThrow({ where: { userId } }))
  for (const step of erasurePlan(services, tenantId, userId)) {
    if ('reach' in step) {
      const affected = await step.count()
      await step.reach()
      await journal.write(author, (write) =>
        tally(write, userId, step.name, (old) => Math.max(old, affected)),
      )
      continue
    }
    for (let affected: number | 'held' = 1; affected; lifecycle.signal.throwIfAborted()) {
      affected = await journal.write(author, async (write) => {
        if ((await holdsOn(write.db, services, subject)).length) return 'held'
        const rows = await step.batch(write)
        if (rows) await tally(write, userId, step.name, (old) => old + rows)
        return rows
      })
      if (affected === 'held') return soFar()
    }
  }
  await journal.write(author, async (write) => {
    const { count } = await write.db.erasure.updateMany({
      where: { userId, completedAt: null },
      data: { completedAt: write.now },
    })
    if (count) write.deleted('User', { id: userId })
  })
  return soFar()
}

/** Called again for an erasure that was cut short, it goes on from where that one stopped. */
export async function eraseUser(
  services: PrivacyServices,
  actor: Actor,
  given: string,
  dryRun: boolean,
): Promise<ErasureReport> {
  requirePermission(actor, 'MANAGE_PRIVACY')
  const subject = { tenantId: actor.tenantId, userId: id.parse(given) }
  const { open, holds } = await services.journal.write(actor, async (write) => {
    const open = await write.db.erasure.findFirst({ where: { ...subject, completedAt: null } })
    const user = open ? undefined : await requireUser(write.db, actor, given)
    const reason = user && (await reasonToStayAdmin(write.db, user))
    if (reason) throw conflict(reason)
    const holds = await holdsOn(write.db, services, subject)
    if (user && !dryRun && holds.length === 0) await begin(write, user)
    return { open, holds }
  })
  if (!dryRun && holds.length === 0) return carryOut(services, actor, subject)

  const operation = dryRun ? 'READ' : 'DELETE'
  const ids = holds.map((hold) => hold.id)
  services.journal.note(actor, { operation, success: dryRun, resourceType: 'User', resourceId: given, ids })
  if (holds.length) return report(services, subject, open, holds)
  const steps = [{ name: PROFILE, affected: open ? 0 : 1 }]
  for (const { name, count } of erasurePlan(services, subject.tenantId, subject.userId)) {
    steps.push({ name, affected: await count() })
  }
  return { userId: subject.userId, status: 'PLANNED', steps, legalHolds: [] }
}

/** Gives the number of erasures that it finished. */
export async function resumeErasures(services: PrivacyServices, author: Author) {
  const open = await services.db.erasure.findMany({ where: { tenantId: author.tenantId, completedAt: null } })
  let finished = 0
  for (const erasure of open)
    if ((await carryOut(services, author, erasure)).status === 'COMPLETED') finished += 1
  return finished
}
