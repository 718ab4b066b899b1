import type { Seal } from '../platform/sealing/seal.ts'

/** A place in a tenant's chain. */
export interface Link {
  seq: number
  hash: string
}

/** Signed with the tenant's key, so that nobody with the database alone can make one. */
export const writeCheckpoint = (seal: Seal, { seq, hash }: Link) =>
  `${seq}.${hash}.${seal.hash('checkpoint', `${seq}.${hash}`)}`

/** Signed for another purpose, so that an exported checkpoint cannot pass for the chain's start. */
export const writeStart = (seal: Seal, { seq, hash }: Link) =>
  `${seq}.${hash}.${seal.hash('journal start', `${seq}.${hash}`)}`

/** Undefined unless `write` made the text, for this tenant. */
export function readLink(seal: Seal, text: string, write: typeof writeCheckpoint): Link | undefined {
  const [seq, hash = ''] = text.split('.')
  const link = { seq: Number(seq), hash }
  return write(seal, link) === text ? link : undefined
}
