import { createHmac, type KeyObject } from 'node:crypto'
import { decrypt, encrypt } from './cipher.ts'

export interface TenantKeys {
  hashKey: KeyObject
  /** Newest first. */
  dataKeys: { version: number; key: KeyObject; activeAt: Date }[]
}

/**
 * One tenant's encryption. A binding is `Model:id` for a row's `sealed` column, so that sealed
 * bytes copied to another row, or another tenant, do not open.
 */
export interface Seal {
  sealBytes(binding: string, plain: Uint8Array): Buffer<ArrayBuffer>
  openBytes(binding: string, sealed: Uint8Array): Buffer
  seal(binding: string, value: unknown): Buffer<ArrayBuffer>
  open(binding: string, sealed: Uint8Array): unknown
  /** A keyed hash, for equality without plain text. Hashes with different purposes are unrelated. */
  hash(purpose: string, text: string): string
}

/** Sealed bytes start with this format number, then the data key's version in two bytes. */
const FORMAT = 1
const HEADER_BYTES = 3

const keyVersionOf = (sealed: Uint8Array) => ((sealed[1] ?? 0) << 8) | (sealed[2] ?? 0)

export function createSeal(
  tenantId: string,
  keys: () => TenantKeys,
  count: (operation: 'seal' | 'open') => void,
): Seal {
  function sealBytes(binding: string, plain: Uint8Array) {
    const { dataKeys } = keys()
    const active = dataKeys.find(({ activeAt }) => activeAt.getTime() <= Date.now()) ?? dataKeys.at(-1)
    if (!active) throw new Error(`Tenant ${tenantId} has no data key`)
    count('seal')
    const header = Buffer.of(FORMAT, active.version >> 8, active.version & 0xff)
    return encrypt(active.key, `${tenantId}/${binding}`, plain, header)
  }

  function openBytes(binding: string, sealed: Uint8Array) {
    const version = keyVersionOf(sealed)
    const dataKey = sealed[0] === FORMAT && keys().dataKeys.find((candidate) => candidate.version === version)
    if (!dataKey) throw new Error(`No data key ${version} opens ${binding}`)
    count('open')
    return decrypt(dataKey.key, `${tenantId}/${binding}`, sealed.subarray(HEADER_BYTES))
  }

  return {
    sealBytes,
    openBytes,
    // JSON escapes NUL and lone surrogates, so any JavaScript string comes back unchanged.
    seal: (binding, value) => sealBytes(binding, Buffer.from(JSON.stringify(value))),
    open: (binding, sealed) => JSON.parse(openBytes(binding, sealed).toString()),
    hash: (purpose, text) =>
      createHmac('sha256', keys().hashKey).update(`${purpose}\0`).update(text, 'utf16le').digest('base64url'),
  }
}
