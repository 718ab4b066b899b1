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

/** Slides the timeout, and resumes a session that had lapsed. Sets aside positions for `added` messages. */
export async function touchSession(config: Config, write: ActorWrite, id: string, added = 0) {
  // Without a change to an enumerated field this is bookkeeping, and the messages are what is journalled.
  const counters = { nextPosition: { increment: added } }
  const session = await write.db.session.update({ where: { id }, data: counters })
  const status = statusOf(session, write.now)
  const active = activeAt(config, write.now)
  if (status === 'ENDED') return session
  if (status === 'LIVE') return write.db.session.update({ where: { id }, data: active })
  await makeRoom(config, write)
  return updateRecord(write, sessionKind, session, { ...active, status: 'OPEN', endedAt: null })
}
