import { z } from 'zod'
import { type Actor, mayRead } from '../../access/actor.ts'
import { requireCase } from '../../access/policy.ts'
import { findRecords } from '../../access/records/find-records.ts'
import { visibleScopes } from '../../access/visible-scopes.ts'
import type { Entity, Investigation } from '../../generated/prisma/client.ts'
import type { EntityType } from '../../generated/prisma/enums.ts'
import { byId } from '../../graphql/loader.ts'
import { groupBy } from '../../platform/batches.ts'
import { id, parseInput } from '../../platform/input.ts'
import { recall } from '../../recall/recall.ts'
import type { RecallServices } from '../../recall/recall-services.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { distinctCaseEntities } from '../entities/twins.ts'
import { investigationKind } from '../investigation-kind.ts'
import { upTo } from '../limits.ts'
import { ofCase } from '../records/case-records.ts'
import { casesHolding } from './cases-holding.ts'

export interface SimilarCase {
  investigation: Investigation
  score: number
  sharedEntityCount: number
  /** The asked case's own entities, the most telling first. */
  sharedEntities: Entity[]
  textRelevance: number
  similarText: string | null
}

export const MOST_SIMILAR_CASES = 50
export const MOST_SHARED_ENTITIES = 20
const QUERY_LENGTH = 2000

/** Unrelated incidents often share these, so they count for less than an address or a hash. */
const COMMONPLACE: Partial<Record<EntityType, number>> = {
  ATTACK_TECHNIQUE: 0.2,
  PLACE: 0.1,
  ORGANISATION: 0.3,
  ASN: 0.3,
  PROCESS: 0.3,
  TOOL: 0.4,
  FILE_NAME: 0.4,
  FILE_PATH: 0.4,
  REGISTRY_KEY: 0.4,
  CVE: 0.5,
}

/** An entity's weight is shared out among the other cases that hold it. */
async function sharedEntities({ db }: RecallServices, actor: Actor, caseId: string) {
  const own = mayRead(actor, entityKind.guard)
    ? await db.entity.findMany({
        where: { AND: [distinctCaseEntities(actor), ofCase(entityKind, caseId)] },
        select: { id: true, valueHash: true, type: true },
      })
    : []
  const holders = await casesHolding(
    db,
    actor,
    own.map((entity) => entity.valueHash),
    caseId,
  )
  const shares = own.flatMap(({ id: entityId, valueHash, type }) =>
    (holders.get(valueHash) ?? []).map((other, _index, all) => ({
      other,
      entityId,
      weight: (COMMONPLACE[type] ?? 1) / all.length,
    })),
  )
  return groupBy(
    shares.sort((a, b) => b.weight - a.weight),
    (share) => share.other,
  )
}

async function similarTexts(services: RecallServices, actor: Actor, investigation: Investigation) {
  const summary =
    mayRead(actor, investigationKind.guard) && investigationKind.open(actor.seal, investigation).summary
  const cases = [...(await visibleScopes(services, actor)).cases.keys()].filter(
    (other) => other !== investigation.id,
  )
  if (cases.length === 0) return { hits: [], degraded: [] }
  return recall(
    services,
    actor,
    {
      query: `${investigation.title}\n${summary || ''}`.slice(0, QUERY_LENGTH),
      kinds: ['INVESTIGATION', 'TIMELINE_EVENT', 'HYPOTHESIS', 'EVIDENCE'],
      weights: { relevance: 1, recency: 0, importance: 0 },
      limit: 200,
    },
    { cases, counted: false },
  )
}

const similarCasesInput = z.object({ investigationId: id, limit: upTo(MOST_SIMILAR_CASES, 10) })

/** Other visible cases that share entities with this one, or read like its title and summary. */
export async function similarCases(
  services: RecallServices,
  actor: Actor,
  input: z.input<typeof similarCasesInput>,
) {
  const { db } = services
  const { investigationId, limit } = parseInput(similarCasesInput, input)
  const investigation = await requireCase(db, actor, investigationId)
  const shares = await sharedEntities(services, actor, investigationId)
  const { hits, degraded } = await similarTexts(services, actor, investigation)
  const texts = groupBy(hits, (hit) => String(hit.investigationId))

  const ranked = [...new Set([...shares.keys(), ...texts.keys()])]
    .map((other) => {
      const shared = shares.get(other) ?? []
      const text = texts.get(other)?.[0]
      // Each reason removes a part of the remaining doubt, so the score stays below 1.
      const doubt =
        Math.exp(-shared.reduce((sum, { weight }) => sum + weight, 0)) * (1 - (text?.relevance ?? 0))
      return { other, shared, text, score: 1 - doubt, shown: shared.slice(0, MOST_SHARED_ENTITIES) }
    })
    .sort((a, b) => b.score - a.score || b.shared.length - a.shared.length || b.other.localeCompare(a.other))
    .slice(0, limit)

  const others = byId(
    await findRecords(
      db,
      actor,
      investigationKind,
      ranked.map(({ other }) => other),
    ),
  )
  const entities = byId(
    await findRecords(
      db,
      actor,
      entityKind,
      ranked.flatMap(({ shown }) => shown.map((share) => share.entityId)),
    ),
  )
  const cases = ranked.flatMap(({ other, score, shared, shown, text }): SimilarCase[] => {
    const found = others.get(other)
    if (!found) return []
    return [
      {
        investigation: found,
        score,
        sharedEntityCount: shared.length,
        sharedEntities: shown.flatMap(({ entityId }) => entities.get(entityId) ?? []),
        textRelevance: text?.relevance ?? 0,
        similarText: text?.text ?? null,
      },
    ]
  })
  return { cases, degraded }
}
