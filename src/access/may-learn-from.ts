import type { Db } from '../platform/database/database.ts'

/**
 * Whether anything may be learned from a user's conversations: yes, until they refuse or are
 * disabled. Ask inside the write that stores what was learned, so that an erasure cannot be outrun.
 */
export async function mayLearnFrom(db: Db, userId: string): Promise<boolean> {
  if (!(await db.user.count({ where: { id: userId, disabledAt: null } }))) return false
  const answer = await db.consent.findFirst({
    where: { userId, purpose: 'LEARNING' },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
  })
  return answer?.granted ?? true
}
