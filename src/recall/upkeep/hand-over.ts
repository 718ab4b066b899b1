import type { Indexable } from './searchable.ts'

const MOST_BYTES = 24 * 2 ** 20

/** The sealed text, the opened text, and the objects around them. */
const sizeOf = ({ row }: Indexable) => 3 * row.sealed.length + 1500

/** Records that the follower has just opened, kept for the embedder so that it need not read them again. */
export function createHandOver() {
  const records = new Map<string, Indexable>()
  let bytes = 0

  function take(id: string) {
    const record = records.get(id)
    records.delete(id)
    if (record) bytes -= sizeOf(record)
    return record
  }

  return {
    take,
    /** Keeps as many as there is room for. */
    keep(offered: Indexable[]) {
      for (const record of offered) {
        take(record.row.id)
        if (bytes + sizeOf(record) > MOST_BYTES) continue
        records.set(record.row.id, record)
        bytes += sizeOf(record)
      }
    },
    clear() {
      records.clear()
      bytes = 0
    },
  }
}
