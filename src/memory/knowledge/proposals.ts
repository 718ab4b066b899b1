import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission, requireReadable } from '../../access/actor.ts'
import { markingsUpTo } from '../../access/markings.ts'
import { visibleCases } from '../../access/policy.ts'
import { linkSources, readSources } from '../../access/records/derivations.ts'
import { insertRecord, updateRecord } from '../../access/records/write-records.ts'
import type { Prisma } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import { conflict, forbidden, limitExceeded, notFound } from '../../platform/errors.ts'
import { id, parseInput, sealedText } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { placePersonal } from '../place-personal.ts'
import { unexpired } from '../unexpired.ts'
import { knowledgeEntry, knowledgeRecord } from './knowledge-entry.ts'
import { knowledgeKind, visibleKnowledge } from './knowledge-kind.ts'

const MAX_WAITING_PER_USER = 200

const proposeKnowledgeInput = knowledgeEntry.extend({ investigationId: id.nullish() })

export async function proposeKnowledge(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof proposeKnowledgeInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  requirePermission(actor, 'READ_TEAM')
  const entry = parseInput(proposeKnowledgeInput, input)
  return journal.write(actor, async (write) => {
    const place = await placePersonal(write, entry)
    const record = { ...knowledgeRecord(write.seal, entry), ...place, status: 'PROPOSED' as const }
    const waiting = { AND: visibleKnowledge(actor), ownerId: actor.userId, status: record.status }
    const same = await write.db.knowledge.findFirst({
      where: { AND: [waiting, { ...place, contentHash: record.contentHash }] },
    })
    if (!same && (await write.db.knowledge.count({ where: waiting })) >= MAX_WAITING_PER_USER) {
      throw limitExceeded(`${MAX_WAITING_PER_USER} of your proposals await review. Delete some, or wait.`)
    }
    const row = same ?? (await insertRecord(write, knowledgeKind, record))
    if (row.investigationId) {
      const sources = await readSources(write.db, [{ type: 'Investigation', id: row.investigationId }])
      await linkSources(write, [{ derived: { type: 'Knowledge', id: row.id }, sources }])
    }
    return row
  })
}

/** The proposals that a reviewer may see: within their clearance, and drawn only from cases that they may see. */
export async function reviewableBy(db: Db, actor: Actor): Promise<Prisma.KnowledgeWhereInput> {
  requirePermission(actor, 'REVIEW_KNOWLEDGE')
  const waiting = {
    tenantId: actor.tenantId,
    status: 'PROPOSED' as const,
    tlp: { in: markingsUpTo(actor.clearance) },
    deletedAt: null,
    ...unexpired(),
  }
  const proposals = await db.knowledge.findMany({ where: waiting, select: { id: true } })
  const links = await db.derivation.findMany({
    where: { derivedId: { in: proposals.map((row) => row.id) }, sourceCaseId: { not: null } },
  })
  const cases = await db.investigation.findMany({
    where: {
      AND: visibleCases(actor),
      id: { in: [...new Set(links.flatMap((link) => link.sourceCaseId ?? []))] },
    },
    select: { id: true },
  })
  const open = new Set<string | null>(cases.map((row) => row.id))
  const closedOff = links.filter((link) => !open.has(link.sourceCaseId)).map((link) => link.derivedId)
  return { ...waiting, id: { notIn: [...new Set(closedOff)] } }
}

const reviewInput = z.object({ id, note: sealedText(2000).nullish(), updatedAt: z.date().nullish() })

async function requireProposal({ db, actor }: ActorWrite, review: z.output<typeof reviewInput>) {
  if (actor.origin !== 'PERSON') throw forbidden('Only a person may review proposed knowledge.')
  const reviewable = await reviewableBy(db, actor)
  requireReadable(actor, knowledgeKind.guard)
  const row = await db.knowledge.findFirst({ where: { AND: [reviewable, { id: review.id }] } })
  if (!row) throw notFound('Knowledge', review.id)
  if (review.updatedAt && review.updatedAt.getTime() !== row.updatedAt.getTime()) {
    throw conflict('The proposal has changed since you read it. Read it again.')
  }
  return row
}

export async function approveKnowledge(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof reviewInput>,
) {
  const review = parseInput(reviewInput, input)
  return journal.write(actor, async (write) => {
    const row = await requireProposal(write, review)
    const fromCase = { derivedId: row.id, sourceCaseId: { not: null } }
    if (row.tlp === 'RED' && (await write.db.derivation.count({ where: fromCase }))) {
      throw conflict('Nothing marked RED leaves its case. Reject the proposal.')
    }
    return updateRecord(write, knowledgeKind, row, {
      status: 'PUBLISHED',
      ownerId: null,
      investigationId: null,
      reviewedById: actor.userId,
      text: { reviewNote: review.note },
    })
  })
}

export async function rejectKnowledge(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof reviewInput>,
) {
  const review = parseInput(reviewInput, input)
  return journal.write(actor, async (write) =>
    updateRecord(write, knowledgeKind, await requireProposal(write, review), {
      status: 'REJECTED',
      reviewedById: actor.userId,
      text: { reviewNote: review.note },
    }),
  )
}
