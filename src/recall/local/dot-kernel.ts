import compile from 'watr/compile'

/** Vectors are padded with zeros to a multiple of this many dimensions: one SIMD register of bytes. */
export const LANES = 16

// `list` holds `count` addresses of int8 vectors. Each address is replaced by that vector's dot
// product with the int16 vector at `query`.
const SOURCE = `(module
  (import "index" "memory" (memory 1))
  (func (export "dots") (param $query i32) (param $dimensions i32) (param $list i32) (param $count i32)
    (local $listEnd i32) (local $vector i32) (local $vectorEnd i32) (local $queryAt i32) (local $sums v128)
    (local.set $listEnd (i32.add (local.get $list) (i32.mul (local.get $count) (i32.const 4))))
    (loop $eachVector
      (local.set $vector (i32.load (local.get $list)))
      (local.set $vectorEnd (i32.add (local.get $vector) (local.get $dimensions)))
      (local.set $queryAt (local.get $query))
      (local.set $sums (i32x4.splat (i32.const 0)))
      (loop $eachSixteen
        (local.set $sums (i32x4.add (local.get $sums) (i32x4.add
          (i32x4.dot_i16x8_s (v128.load8x8_s (local.get $vector)) (v128.load (local.get $queryAt)))
          (i32x4.dot_i16x8_s (v128.load8x8_s offset=8 (local.get $vector)) (v128.load offset=16 (local.get $queryAt))))))
        (local.set $queryAt (i32.add (local.get $queryAt) (i32.const 32)))
        (local.set $vector (i32.add (local.get $vector) (i32.const 16)))
        (br_if $eachSixteen (i32.lt_u (local.get $vector) (local.get $vectorEnd))))
      (i32.store (local.get $list) (i32.add
        (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
        (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums)))))
      (local.set $list (i32.add (local.get $list) (i32.const 4)))
      (br_if $eachVector (i32.lt_u (local.get $list) (local.get $listEnd))))))`

interface Memory {
  readonly buffer: ArrayBuffer
  grow(pages: number): number
}

interface DotKernel {
  memory: Memory
  /** `count` must be at least 1. */
  dots(query: number, dimensions: number, list: number, count: number): void
}

/** The part of the global that is used here. TypeScript declares it for browsers only. */
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => Memory
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object, imports: object) => { exports: Pick<DotKernel, 'dots'> }
}

export function createDotKernel(): DotKernel {
  const memory = new WebAssembly.Memory({ initial: 1 })
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(compile(SOURCE)), { index: { memory } })
  return { memory, dots: exports.dots }
}
