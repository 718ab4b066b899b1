import type { Actor, ActorWrite } from '../access/actor.ts'
import { requireRecord } from '../access/records/find-records.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { Prisma, Session } from '../generated/prisma/client.ts'
import type { Config } from '../platform/config.ts'
import type { Db } from '../platform/database/database.ts'
import { conflict } from '../platform/errors.ts'
import { sessionKind } from './session-kind.ts'

export type SessionStatus = 'LIVE' | 'EXPIRED' | 'DISPLACED' | 'ENDED'

export function statusOf({ status, expiresAt }: Session, now = new Date()): SessionStatus {
  if (status !== 'OPEN') return status
  return expiresAt > now ? 'LIVE' : 'EXPIRED'
}

export function withStatus(status: SessionStatus, now: Date): Prisma.SessionWhereInput {
  if (status === 'LIVE') return { status: 'OPEN', expiresAt: { gt: now } }
  return status === 'EXPIRED' ? { status: 'OPEN', expiresAt: { lte: now } } : { status }
}

/**
 * The actor's session, if it can take a message. One that expired or was displaced can: nobody chose
 * to end it, so using it resumes it. One that its user ended stays ended.
 */
export async function requireOpenSession(db: Db, actor: Actor, id: string): Promise<Session> {
  const session = await requireRecord(db, actor, sessionKind, id)
  if (session.status === 'ENDED') {
    throw conflict('sessionId: this session was ended, and nothing was stored. Start a new session.')
  }
  return session
}

export const activeAt = (config: Config, now: Date) => ({
  lastActiveAt: now,
  expiresAt: new Date(now.getTime() + config.sessionTimeoutMs),
})

/** Ends the user's oldest live sessions, so that one more fits under the limit. */
export async function makeRoom(config: Config, write: ActorWrite) {
  const oldest = await write.db.session.findMany({
    where: { ownerId: write.actor.userId, deletedAt: null, ...withStatus('LIVE', write.now) },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    skip: config.maxLiveSessions - 1,
  })
  for (const session of oldest) {
    await updateRecord(write, sessionKind, session, { status: 'DISPLACED', endedAt: write.now })
  }
}

/**
 * Slides the timeout of a session that was read in this write, and resumes one that had lapsed. Sets
 * aside positions for `added` messages.
 */
export async function touchSession(config: Config, write: ActorWrite, session: Session, added = 0) {
  const status = statusOf(session, write.now)
  const data = {
    nextPosition: session.nextPosition + added,
    ...(status !== 'ENDED' && activeAt(config, write.now)),
  }
  // Without a change of status this is bookkeeping, and the messages are what is journalled.
  if (status === 'LIVE' || status === 'ENDED')
    return write.db.session.update({ where: { id: session.id }, data })
  await makeRoom(config, write)
  return updateRecord(write, sessionKind, session, { ...data, status: 'OPEN', endedAt: null })
}
