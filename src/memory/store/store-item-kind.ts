import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { inVisibleScopes } from '../../access/policy.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import { unexpired } from '../unexpired.ts'

/** A JSON value as plain words: its escapes would glue `\n` to the word after it, and double a path's `\`. */
function wordsOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value)
  if (Array.isArray(value)) return value.map(wordsOf).join(', ')
  return Object.entries(value)
    .map(([name, inner]) => `${name}: ${wordsOf(inner)}`)
    .join('\n')
}

export const visibleItems = (actor: Actor) => ({ ...inVisibleScopes(actor), ...unexpired() })

export const storeItemKind = defineRecordKind({
  model: 'StoreItem',
  text: z.object({ namespace: z.array(z.string()), key: z.string(), value: z.unknown() }),
  guard: 'STORE_ITEM_VALUE',
  visible: visibleItems,
  search: {
    kind: 'STORE_ITEM',
    document: (row, { namespace, key, value }) =>
      row.searchable
        ? {
            title: key,
            text: wordsOf(value),
            source: namespace.join('/'),
            at: row.updatedAt,
            importance: 0.4,
            expiresAt: row.expiresAt,
          }
        : undefined,
  },
})
