/** The array itself if it has `length` places, or else a longer copy. */
export function withRoom(array: Uint32Array<ArrayBuffer>, length: number): Uint32Array<ArrayBuffer> {
  if (length <= array.length) return array
  const longer = new Uint32Array(Math.ceil(length * 1.5))
  longer.set(array)
  return longer
}
