import type { RecordKey, SearchIndex } from '../search-index.ts'
import type { PassageTable } from './passage-table.ts'
import { slotOf } from './postings.ts'
import { searchTable } from './table-search.ts'

/** A table in this process, as a search sees it. */
export const tableIndex = (table: PassageTable): SearchIndex => ({
  async statistics(scope, terms) {
    const { groupOf, groups, postings } = table
    const visible = table.visibleGroups(scope)
    const passages = groups.reduce((sum, group, id) => sum + (visible[id] ? group.passages : 0), 0)
    const counts = new Map<string, number>()
    for (const term of terms) {
      let count = 0
      for (const posting of postings.of(term)) count += visible[groupOf[slotOf(posting)] ?? 0] ?? 0
      counts.set(term, count)
    }
    return { passages, counts }
  },

  search: async (scope, filter, query) => searchTable(table, scope, filter, query),

  async holding(scope, terms) {
    const visible = table.visibleGroups(scope)
    const held = new Uint16Array(table.owners.length)
    for (const term of terms) {
      for (const posting of table.postings.of(term)) held[slotOf(posting)] = (held[slotOf(posting)] ?? 0) + 1
    }
    const records = new Set<RecordKey>()
    for (let slot = 0; slot < held.length; slot++) {
      const owner = held[slot] === terms.length && visible[table.groupOf[slot] ?? 0] && table.owners[slot]
      if (owner) records.add(owner.record)
    }
    return [...records]
  },
})
