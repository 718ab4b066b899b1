import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { requireCase } from '../../access/policy.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import type { Entity, EntityRelation, Prisma } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import { id, parseInput } from '../../platform/input.ts'
import { upTo } from '../limits.ts'
import { caseRecords } from '../records/case-records.ts'
import { entityKind } from './entity-kind.ts'
import { relationKind } from './relations.ts'
import { distinctEntities } from './twins.ts'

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

/** Ends are named by their key, which twins share. */
const relationsWhere = (db: Db, actor: Actor, where: Prisma.EntityRelationWhereInput) =>
  db.entityRelation.findMany({
    where: { AND: [relationKind.visible(actor), where] },
    include: { from: { select: { keyHash: true } }, to: { select: { keyHash: true } } },
    orderBy: { id: 'asc' },
    take: MOST_EDGES + 1,
  })

async function connect(db: Db, actor: Actor, nodes: Entity[], truncated: boolean): Promise<EntityGraph> {
  const end = { keyHash: { in: nodes.map((node) => node.keyHash) } }
  const relations = await relationsWhere(db, actor, { from: end, to: end })
  const edges = new Map(
    relations
      .slice(0, MOST_EDGES)
      .map(({ from, to, ...edge }) => [
        `${from.keyHash} ${to.keyHash} ${relationKind.open(actor.seal, edge).type}`,
        edge,
      ]),
  )
  return { nodes, edges: [...edges.values()], truncated: truncated || relations.length > MOST_EDGES }
}

const caseGraphInput = z.object({ investigationId: id, limit: upTo(MOST_NODES, 1000) })

export async function caseGraph({ db }: { db: Db }, actor: Actor, input: z.input<typeof caseGraphInput>) {
  const { investigationId, limit } = parseInput(caseGraphInput, input)
  await requireCase(db, actor, investigationId)
  const query = { where: distinctEntities(actor), orderBy: BY_THREAT, take: limit + 1 }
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
    const end = { keyHash: { in: frontier } }
    const relations = [
      ...(await relationsWhere(db, actor, { from: end })),
      ...(await relationsWhere(db, actor, { to: end })),
    ]
    const ends = new Set(relations.flatMap(({ from, to }) => [from.keyHash, to.keyHash]))
    frontier = [...ends].filter((key) => !reached.has(key))
    for (const key of frontier) reached.add(key)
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
