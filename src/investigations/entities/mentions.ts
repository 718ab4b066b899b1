import type { Actor, ActorWrite } from '../../access/actor.ts'
import { inVisibleCases, inVisibleScopes } from '../../access/policy.ts'
import { IDS_PER_STATEMENT } from '../../access/records/find-records.ts'
import { Prisma } from '../../generated/prisma/client.ts'
import type { Write } from '../../journal/write.ts'
import { batches } from '../../platform/batches.ts'
import { newId } from '../../platform/ids.ts'
import { chainTwins } from './twins.ts'

export type MentionSource = 'Evidence' | 'TimelineEvent' | 'Message'

const MENTIONS_PER_STATEMENT = 2000

/** A message's mentions are all of entities in its owner's memory, so the entity's filter covers them. */
export const visibleMentions = (actor: Actor): Prisma.MentionWhereInput => ({
  entity: inVisibleScopes(actor),
  OR: [
    { evidence: inVisibleCases(actor) },
    { event: inVisibleCases(actor) },
    { evidenceId: null, eventId: null },
  ],
})

/**
 * The mentions that count in the columns that lists are sorted by. Those leave out mentions marked above
 * the entity, and change unjournalled, so that neither a cursor nor a change tells its readers of one.
 */
const COUNTED = Prisma.sql`(
  (mention."evidenceId" IS NULL AND mention."eventId" IS NULL) OR coalesce(
    (SELECT tlp FROM "Evidence" WHERE id = mention."evidenceId" AND "deletedAt" IS NULL),
    (SELECT tlp FROM "TimelineEvent" WHERE id = mention."eventId" AND "deletedAt" IS NULL)
  ) <= greatest(entity.tlp, (SELECT tlp FROM "Investigation" WHERE id = entity."investigationId"))
)`

export async function recountMentions({ db }: Write, entityIds: string[]) {
  if (entityIds.length === 0) return
  await db.$executeRaw`
    UPDATE "Entity" entity SET ("mentionCount", "lastMentionedAt") = (
      SELECT count(*), max(mention.at) FROM "Mention" mention WHERE mention."entityId" = entity.id AND ${COUNTED}
    ) WHERE entity.id = ANY(${[...new Set(entityIds)]}::text[])`
}

/** For sources that were retracted or raised. Raising one also raised the entities that were taken from it. */
export async function recountMentionsIn(write: ActorWrite, sources: { id: string }[]) {
  for (const batch of batches(sources, IDS_PER_STATEMENT)) {
    const entities = await write.db.entity.findMany({
      where: { mentions: { some: { sourceId: { in: batch.map(({ id }) => id) } } } },
      select: { id: true, keyHash: true },
    })
    await recountMentions(
      write,
      entities.map(({ id }) => id),
    )
    await chainTwins(write, entities)
  }
}

/** A source mentions an entity once, however often it is linked. Recounting here would make an import quadratic. */
export async function addMentions(
  write: Write,
  type: MentionSource,
  mentions: { entityId: string; sourceId: string; at?: Date }[],
) {
  for (const batch of batches(mentions, MENTIONS_PER_STATEMENT)) {
    const data = batch.map(({ entityId, sourceId, at = write.now }) => ({
      id: newId(),
      tenantId: write.actor.tenantId,
      entityId,
      sourceId,
      evidenceId: type === 'Evidence' ? sourceId : null,
      eventId: type === 'TimelineEvent' ? sourceId : null,
      at,
    }))
    await write.db.$executeRaw`
      WITH added AS (
        INSERT INTO "Mention" SELECT * FROM json_populate_recordset(NULL::"Mention", ${JSON.stringify(data)}::json)
        ON CONFLICT DO NOTHING RETURNING *
      )
      UPDATE "Entity"
      SET "mentionCount" = "mentionCount" + tally.count, "lastMentionedAt" = greatest("lastMentionedAt", tally.at)
      FROM (
        SELECT entity.id, count(*), max(mention.at) AS at
        FROM added mention JOIN "Entity" entity ON entity.id = mention."entityId"
        WHERE ${COUNTED} GROUP BY entity.id
      ) tally
      WHERE "Entity".id = tally.id`
  }
}

export async function removeMentions(write: Write, where: Prisma.MentionWhereInput) {
  const removed = await write.db.mention.findMany({ where, select: { entityId: true } })
  await write.db.mention.deleteMany({ where })
  await recountMentions(
    write,
    removed.map(({ entityId }) => entityId),
  )
}
