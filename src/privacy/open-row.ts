import type { Seal } from '../platform/sealing/seal.ts'

/** Keyed hashes, secrets' hashes and wrapped keys, which mean nothing outside and must not leave. */
const INTERNAL = /Hash(es)?$|^hashKey$/

/** A row as an export shows it: its sealed text opened under `text`. */
export function openRow(seal: Seal, model: string, row: object) {
  const columns = new Map<string, unknown>(Object.entries(row).filter(([name]) => !INTERNAL.test(name)))
  const sealed = columns.get('sealed')
  columns.delete('sealed')
  if (sealed instanceof Uint8Array) columns.set('text', seal.open(`${model}:${columns.get('id')}`, sealed))
  return Object.fromEntries(columns)
}
