import type { Seal } from '../../platform/sealing/seal.ts'

/** Begins an erased user's `externalId`, so that a token from before the erasure cannot make them anew. */
export const erasedIdentity = (seal: Seal, externalId: string) =>
  `erased ${Buffer.from(seal.hash('identity', externalId), 'base64url').toString('hex')} `
