import { badInput } from '../../platform/errors.ts'
import type { Seal } from '../../platform/sealing/seal.ts'

// A plain seq would tell a subscriber how many hidden changes lie between two of their own.

const TAG_LENGTH = 16

const tagOf = (seal: Seal, seq: number) => seal.hash('change cursor', String(seq)).slice(0, TAG_LENGTH)
const maskOf = (seal: Seal, tag: string) =>
  Buffer.from(seal.hash('change cursor mask', tag), 'base64url').readUInt32BE()

export function encodeChangeCursor(seal: Seal, seq: number) {
  const tag = tagOf(seal, seq)
  return tag + ((seq ^ maskOf(seal, tag)) >>> 0).toString(36)
}

export function decodeChangeCursor(seal: Seal, cursor: string) {
  const seq = Number.parseInt(cursor.slice(TAG_LENGTH), 36) ^ maskOf(seal, cursor.slice(0, TAG_LENGTH))
  if (encodeChangeCursor(seal, seq) !== cursor) {
    throw badInput(
      'after',
      'is not a change cursor of this tenant. Use one from a Change, or from changeCursor.',
    )
  }
  return seq
}
