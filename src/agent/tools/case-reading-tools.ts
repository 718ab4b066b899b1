import { z } from 'zod'
import { requireReadable } from '../../access/actor.ts'
import { requireCase } from '../../access/policy.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import { EntityType } from '../../generated/prisma/enums.ts'
import { similarCases } from '../../investigations/correlation/similar-cases.ts'
import { entityKind } from '../../investigations/entities/entity-kind.ts'
import { findEntities } from '../../investigations/entities/find-entities.ts'
import { factKind, standingFacts } from '../../investigations/facts/fact-kind.ts'
import { investigationKind } from '../../investigations/investigation-kind.ts'
import { caseRecords } from '../../investigations/records/case-records.ts'
import { timelineEventKind } from '../../investigations/timeline.ts'
import { orSkip } from '../../platform/database/database.ts'
import { asFound, citedRecords } from './cited-records.ts'
import { defineTool } from './tool.ts'
import { caseArgument, caseOf, instant } from './tool-arguments.ts'

const MAX_ENTITIES = 20
const MAX_FACTS = 30

const caseState = ({ status, severity, disposition }: Investigation) => ({ status, severity, disposition })

export const caseReadingTools = [
  defineTool({
    name: 'lookup_entity',
    description:
      'Finds an indicator, host, account or name, in any spelling, with the cases that hold it and the facts known of it.',
    readOnly: true,
    input: z.object({ value: z.string(), type: z.enum(EntityType).optional() }),
    async run(input, context) {
      const { services, actor } = context
      const all = await findEntities(services, actor, input)
      const entities = all.slice(-MAX_ENTITIES)
      const cases = await findRecords(
        services.db,
        actor,
        investigationKind,
        entities.flatMap((entity) => entity.investigationId ?? []),
      )
      const facts = await services.db.fact.findMany({
        where: {
          AND: [
            standingFacts(actor),
            { entity: { keyHash: { in: entities.map(({ keyHash }) => keyHash) } } },
          ],
        },
        orderBy: { id: 'desc' },
        take: MAX_FACTS,
      })
      const records = await citedRecords(context, [
        ...asFound(actor, entityKind, entities, ({ type, threatScore, mentionCount }) => ({
          type,
          threatScore,
          mentionCount,
        })),
        ...asFound(actor, investigationKind, cases, caseState),
        ...asFound(actor, factKind, facts),
      ])
      return { records, more: all.length > entities.length }
    },
  }),
  defineTool({
    name: 'find_similar_cases',
    description: 'Finds the cases that share entities with a case or read like it, and how they ended.',
    readOnly: true,
    input: z.object({ ...caseArgument, limit: z.int().min(1).max(20).default(5) }),
    async run(input, context) {
      const { services, actor } = context
      requireReadable(actor, investigationKind.guard)
      const { cases, degraded } = await similarCases(services, actor, {
        ...input,
        investigationId: caseOf(input, context),
      })
      const found = cases.flatMap(({ investigation, score, textRelevance, sharedEntities }) => [
        ...asFound(actor, investigationKind, [investigation], (row) => ({
          ...caseState(row),
          score,
          textRelevance,
        })),
        ...asFound(actor, entityKind, sharedEntities.slice(0, 5), () => ({
          sharedWith: investigation.caseNumber,
        })),
      ])
      return { records: await citedRecords(context, found), degraded }
    },
  }),
  defineTool({
    name: 'read_timeline',
    description:
      "Reads a case's latest events, oldest first. To go further back, pass the first one's time as `to`.",
    readOnly: true,
    input: z.object({
      ...caseArgument,
      from: instant.optional(),
      to: instant.optional(),
      limit: z.int().min(1).max(100).default(30),
    }),
    async run({ from, to, limit, ...input }, context) {
      const { services, actor } = context
      const { id } = await requireCase(services.db, actor, caseOf(input, context))
      requireReadable(actor, timelineEventKind.guard)
      const latest = await caseRecords(services.db, actor, timelineEventKind, id, {
        where: { occurredAt: { gte: orSkip(from), lte: orSkip(to) } },
        orderBy: [{ occurredAt: 'desc' }, { id: 'desc' }],
        take: limit + 1,
      })
      const events = asFound(actor, timelineEventKind, latest.slice(0, limit).reverse(), ({ type }) => ({
        type,
      }))
      return { records: await citedRecords(context, events), more: latest.length > limit }
    },
  }),
]
