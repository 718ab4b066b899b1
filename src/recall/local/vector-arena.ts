import type { EmbeddingModel } from '../../models/embeddings/embedder.ts'
import { createDotKernel, LANES } from './dot-kernel.ts'

const PAGE_BYTES = 65_536
const BLOCK = 4096
/** A unit query is scaled to fill an int16. Its product with any stored vector then fits an int32. */
const QUERY_SCALE = 32_767

/**
 * The vectors of every tenant, a byte a dimension, in one WebAssembly memory: each memory reserves
 * gigabytes of address space. It holds the query, then a block of addresses, then the vectors.
 */
export class VectorArena {
  readonly modelId: string
  readonly #kernel = createDotKernel()
  readonly #stride: number
  readonly #list: number
  readonly #free: number[] = []
  #end: number

  constructor({ id, dimensions }: EmbeddingModel) {
    this.modelId = id
    this.#stride = Math.ceil(dimensions / LANES) * LANES
    this.#list = this.#stride * 2
    this.#end = this.#list + BLOCK * 4
    this.#reserve()
  }

  #reserve() {
    const { memory } = this.#kernel
    const size = memory.buffer.byteLength
    if (this.#end > size) memory.grow(Math.ceil(Math.max(this.#end - size, size / 8) / PAGE_BYTES))
  }

  /** Gives the vector's address, which is never 0. */
  store(values: Int8Array): number {
    const address = this.#free.pop() ?? this.#end
    if (address === this.#end) this.#end += this.#stride
    this.#reserve()
    new Int8Array(this.#kernel.memory.buffer, address, this.#stride).set(values)
    return address
  }

  release(address: number) {
    new Int8Array(this.#kernel.memory.buffer, address, this.#stride).fill(0)
    this.#free.push(address)
  }

  /** Writes the query's dot product with the vector at each address to the same place in `products`. */
  scan(query: Float32Array, addresses: Uint32Array, products: Float32Array) {
    const { memory, dots } = this.#kernel
    const scaled = new Int16Array(memory.buffer, 0, this.#stride)
    for (let at = 0; at < query.length; at++) scaled[at] = Math.round((query[at] ?? 0) * QUERY_SCALE)
    const list = new Int32Array(memory.buffer, this.#list, BLOCK)
    for (let start = 0; start < addresses.length; start += BLOCK) {
      const block = addresses.subarray(start, start + BLOCK)
      list.set(block)
      dots(0, this.#stride, this.#list, block.length)
      for (let at = 0; at < block.length; at++) products[start + at] = (list[at] ?? 0) / QUERY_SCALE
    }
  }
}
