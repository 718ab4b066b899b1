import type { JournalEntry } from '../generated/prisma/client.ts'
import { detailsOf } from '../journal/entry.ts'
import type { JournalServices } from '../journal/journal.ts'

/** Ticks whenever a change may have altered who sees what in a tenant. */
export interface AccessClock {
  now(): number
  hasChangedSince(tenantId: string, time: number): boolean
  onChange(tenantId: string, listener: () => void): () => void
}

/** The cache tag of everything that was worked out from a tenant's access rules. */
export const accessTag = (tenantId: string) => `access:${tenantId}`

const ACCESS_TYPES = new Set(['Tenant', 'User', 'ApiKey', 'FieldPolicy', 'DataKey'])
const ACCESS_FIELDS = new Set(['tlp', 'members', 'investigationId', 'ownerId'])

function altersAccess(entry: JournalEntry) {
  if (ACCESS_TYPES.has(entry.resourceType)) return true
  const isCase = entry.resourceType === 'Investigation'
  if (entry.action !== 'UPDATED') return isCase
  const fields = detailsOf(entry).fields ?? []
  return fields.some((field) => ACCESS_FIELDS.has(field) || (isCase && field === 'deletedAt'))
}

export function createAccessClock({ changes, cache }: JournalServices): AccessClock {
  const changedAt = new Map<string, number>()
  const listeners = new Map<string, Set<() => void>>()
  let time = 0

  changes.subscribe((tenantId, entries) => {
    if (!entries.some(altersAccess)) return
    time += 1
    changedAt.set(tenantId, time)
    cache.invalidate([accessTag(tenantId)])
    for (const listener of listeners.get(tenantId) ?? []) listener()
  })

  return {
    now: () => time,
    hasChangedSince: (tenantId, since) => (changedAt.get(tenantId) ?? 0) > since,
    onChange(tenantId, listener) {
      const tenant = listeners.get(tenantId) ?? new Set()
      listeners.set(tenantId, tenant.add(listener))
      return () => void tenant.delete(listener)
    },
  }
}
