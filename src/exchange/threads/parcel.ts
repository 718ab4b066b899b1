import { deserialize, serialize } from 'node:v8'
import { batches } from '../../platform/batches.ts'
import { createPace } from '../../platform/pace.ts'

const ITEMS_PER_SLICE = 100

/** An object of long lists, on its way between threads. Sent whole, it would be copied in one long pause. */
export interface Parcel<Whole extends object> {
  /** The object with its lists empty. */
  head: Whole
  slices: { list: string; items: Uint8Array }[]
}

export async function pack<Whole extends object>(whole: Whole): Promise<Parcel<Whole>> {
  const pace = createPace()
  const parcel: Parcel<Whole> = { head: { ...whole }, slices: [] }
  for (const [list, value] of Object.entries(whole)) {
    if (!Array.isArray(value)) continue
    Reflect.set(parcel.head, list, [])
    for (const items of batches(value, ITEMS_PER_SLICE)) {
      parcel.slices.push({ list, items: serialize(items) })
      await pace()
    }
  }
  return parcel
}

export async function unpack<Whole extends object>({ head, slices }: Parcel<Whole>): Promise<Whole> {
  const pace = createPace()
  for (const { list, items } of slices) {
    const filling: unknown = Reflect.get(head, list)
    if (Array.isArray(filling)) filling.push(...deserialize(items))
    await pace()
  }
  return head
}
