import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { inVisibleScopes } from '../../access/policy.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import { Prisma } from '../../generated/prisma/client.ts'

const visibleFacts = (actor: Actor) => ({ ...inVisibleScopes(actor), entity: inVisibleScopes(actor) })

export const factKind = defineRecordKind({
  model: 'Fact',
  text: z.object({
    statement: z.string(),
    key: z.string().nullable(),
    /** Each time that it was stated: duplicates merge into this list. */
    reports: z.array(
      z.object({ source: z.string().nullable(), confidence: z.number(), at: z.iso.datetime() }),
    ),
  }),
  guard: 'FACT_STATEMENT',
  visible: visibleFacts,
  search: {
    kind: 'FACT',
    document: ({ supersededAt, validFrom, validTo, confidence }, { statement, reports }) =>
      supersededAt
        ? undefined
        : {
            text: statement,
            at: validFrom,
            expiresAt: validTo,
            importance: 0.6,
            confidence,
            source: reports[0]?.source,
          },
  },
})

/** The visible facts that had been learned, and not yet retracted, at a time; by default, now. */
export function knownFacts(actor: Actor, asOf?: Date | null): Prisma.FactWhereInput {
  if (!asOf) return visibleFacts(actor)
  return {
    // Spread on purpose, to lift the policy's own `deletedAt`.
    AND: { ...visibleFacts(actor), deletedAt: Prisma.skip },
    createdAt: { lte: asOf },
    OR: [{ deletedAt: null }, { retractedAt: { gt: asOf } }],
  }
}

export interface FactTimes {
  /** Go by what had been learned by this time. */
  asOf?: Date | null | undefined
  /** Give what held at this time, in place of the latest. */
  validAt?: Date | null | undefined
}

/** The visible facts that hold: neither ended, nor superseded by one that the actor may see. */
export function standingFacts(
  actor: Actor,
  { asOf, validAt }: FactTimes = {},
  now = new Date(),
): Prisma.FactWhereInput {
  const begun = validAt ? { validFrom: { lte: validAt } } : {}
  return {
    AND: [knownFacts(actor, asOf), begun],
    OR: [{ validTo: null }, { validTo: { gt: validAt ?? asOf ?? now } }],
    successors: { none: { newer: { AND: [knownFacts(actor, asOf), begun] } } },
  }
}
