import type { Platform } from '../../platform/platform.ts'

/** When each key was last used, kept in memory and stored in batches so that reads stay reads. */
export interface KeyUse {
  note(keyId: string): void
  flush(): Promise<void>
}

const FLUSH_INTERVAL_MS = 10_000

export function trackKeyUse({ db, lifecycle }: Platform): KeyUse {
  const usedAt = new Map<string, number>()

  async function flush() {
    const uses = [...usedAt].map(([id, time]) => ({ id, at: new Date(time) }))
    if (uses.length === 0) return
    await db.$executeRaw`
      UPDATE "ApiKey" key SET "lastUsedAt" = greatest(key."lastUsedAt", used.at)
      FROM json_to_recordset(${JSON.stringify(uses)}::json) AS used(id text, at timestamptz)
      WHERE key.id = used.id`
    // Only now, so that a failed write loses nothing and a list that flushes meanwhile misses nothing.
    for (const { id, at } of uses) if (usedAt.get(id) === at.getTime()) usedAt.delete(id)
  }

  lifecycle.every('store key use', FLUSH_INTERVAL_MS, flush)
  lifecycle.onClose(flush)
  return { note: (keyId) => void usedAt.set(keyId, Date.now()), flush }
}
