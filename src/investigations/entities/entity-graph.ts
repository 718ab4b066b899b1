import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { requireCase } from '../../access/policy.ts'
import { IDS_PER_STATEMENT, requireRecord } from '../../access/records/find-records.ts'
import type { Entity, EntityRelation, Prisma } from '../../generated/prisma/client.ts'
import { batches } from '../../platform/batches.ts'
import type { Db } from '../../platform/database/database.ts'
import { id, parseInput } from '../../platform/input.ts'
import { upTo } from '../limits.ts'
import { caseRecords } from '../records/case-records.ts'
import { entityKind } from './entity-kind.ts'
import { relationsAlone } from './relations.ts'
import { distinctCaseEntities, distinctEntities } from './twins.ts'

export interface EntityGraph {
  nodes: Entity[]
  edges: EntityRelation[]
  truncated: boolean
}

export const MOST_NODES = 5000
export const MOST_EDGES = 20_000
export const MOST_STEPS = 5

export const BY_THREAT = [
  { threatScore: { sort: 'desc', nulls: 'last' } },
  { mentionCount: 'desc' },
  { id: 'asc' },
] satisfies Prisma.EntityOrderByWithRelationInput[]

const relationsWhere = (actor: Actor, where: Prisma.EntityRelationWhereInput) => ({
  where: { AND: [relationsAlone.visible(actor), where] },
  orderBy: { id: 'asc' as const },
  take: MOST_EDGES + 1,
})

/** The key, which twins share, of each visible entity that has one of these ids or keys. */
async function keysById(db: Db, actor: Actor, column: 'id' | 'keyHash', values: string[]) {
  const keys = new Map<string, string>()
  for (const batch of batches(values, IDS_PER_STATEMENT)) {
    const where = { AND: [entityKind.visible(actor), { [column]: { in: batch } }] }
    for (const row of await db.entity.findMany({ where, select: { id: true, keyHash: true } })) {
      keys.set(row.id, row.keyHash)
    }
  }
  return keys
}

async function connect(db: Db, actor: Actor, nodes: Entity[], truncated: boolean): Promise<EntityGraph> {
  const keyOf = await keysById(
    db,
    actor,
    'keyHash',
    nodes.map((node) => node.keyHash),
  )
  const ends = [...keyOf.keys()]
  const relations: EntityRelation[] = []
  // With a twin under every marking, both lists whole would pass the limit on a statement's parameters.
  for (const starts of batches(ends, MOST_NODES)) {
    const among = { fromId: { in: starts }, toId: { in: ends } }
    relations.push(...(await db.entityRelation.findMany(relationsWhere(actor, among))))
  }
  const edges = new Map(
    relations.slice(0, MOST_EDGES).map((edge) => {
      const { type } = relationsAlone.open(actor.seal, edge)
      return [`${keyOf.get(edge.fromId)} ${keyOf.get(edge.toId)} ${type}`, edge]
    }),
  )
  return { nodes, edges: [...edges.values()], truncated: truncated || relations.length > MOST_EDGES }
}

/** The keys of the visible entities that are one relation away, in either direction. Some may come twice. */
async function* neighboursOf(db: Db, actor: Actor, keys: string[]) {
  const ids = { in: [...(await keysById(db, actor, 'keyHash', keys)).keys()] }
  for (const [near, far] of [
    ['fromId', 'toId'],
    ['toId', 'fromId'],
  ] as const) {
    const select = { fromId: true, toId: true } as const
    const relations = await db.entityRelation.findMany({ ...relationsWhere(actor, { [near]: ids }), select })
    for (const batch of batches([...new Set(relations.map((ends) => ends[far]))], IDS_PER_STATEMENT)) {
      const keyOf = await keysById(db, actor, 'id', batch)
      yield* batch.flatMap((end) => keyOf.get(end) ?? [])
    }
  }
}

const caseGraphInput = z.object({ investigationId: id, limit: upTo(MOST_NODES, 1000) })

export async function caseGraph({ db }: { db: Db }, actor: Actor, input: z.input<typeof caseGraphInput>) {
  const { investigationId, limit } = parseInput(caseGraphInput, input)
  await requireCase(db, actor, investigationId)
  const query = { where: distinctCaseEntities(actor), orderBy: BY_THREAT, take: limit + 1 }
  const nodes = await caseRecords(db, actor, entityKind, investigationId, query)
  return connect(db, actor, nodes.slice(0, limit), nodes.length > limit)
}

const neighbourhoodInput = z.object({
  entityId: id,
  depth: upTo(MOST_STEPS, 1),
  limit: upTo(MOST_NODES, 200),
})

/** Follows relations in both directions, nearest entities first. */
export async function neighbourhood(
  { db }: { db: Db },
  actor: Actor,
  input: z.input<typeof neighbourhoodInput>,
) {
  const { entityId, depth, limit } = parseInput(neighbourhoodInput, input)
  let frontier = [(await requireRecord(db, actor, entityKind, entityId)).keyHash]
  const reached = new Set(frontier)

  for (let step = 0; step < depth && frontier.length > 0 && reached.size <= limit; step += 1) {
    const known = reached.size
    for await (const key of neighboursOf(db, actor, frontier)) if (reached.add(key).size > limit) break
    frontier = [...reached].slice(known)
  }

  const keys = [...reached].slice(0, limit)
  const rows = await db.entity.findMany({
    where: { AND: [distinctEntities(actor), { keyHash: { in: keys } }] },
  })
  const byKey = new Map(rows.map((row) => [row.keyHash, row]))
  return connect(
    db,
    actor,
    keys.flatMap((key) => byKey.get(key) ?? []),
    reached.size > limit,
  )
}
