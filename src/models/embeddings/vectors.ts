export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0
  for (let at = 0; at < a.length; at++) sum += (a[at] ?? 0) * (b[at] ?? 0)
  return sum
}

/** Scales the vector to length 1, in place. A vector of zeros stays as it is. */
export function normalise(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector)) || 1
  for (let at = 0; at < vector.length; at++) vector[at] = (vector[at] ?? 0) / length
  return vector
}

/** A unit vector in a byte a dimension. It is how vectors are stored and scanned. */
export interface QuantisedVector {
  values: Int8Array
  /** What to multiply the values by to get the unit vector back. */
  scale: number
}

export function withScale(values: Int8Array): QuantisedVector {
  let squares = 0
  for (let at = 0; at < values.length; at++) squares += (values[at] ?? 0) ** 2
  return { values, scale: squares ? 1 / Math.sqrt(squares) : 0 }
}

export function quantise(vector: Float32Array): QuantisedVector {
  let largest = Number.MIN_VALUE
  for (let at = 0; at < vector.length; at++) largest = Math.max(largest, Math.abs(vector[at] ?? 0))
  const values = new Int8Array(vector.length)
  for (let at = 0; at < vector.length; at++) values[at] = Math.round(((vector[at] ?? 0) / largest) * 127)
  return withScale(values)
}
