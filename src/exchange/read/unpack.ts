import { buffer } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import yauzl from 'yauzl'
import { CasemindError } from '../../platform/errors.ts'
import { MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES, overLimit, unreadable } from './limits.ts'

export const isZip = (bytes: Buffer) => bytes.toString('hex', 0, 4) === '504b0304'
export const isGzip = (bytes: Buffer) => bytes.toString('hex', 0, 3) === '1f8b08'

const tooBig = () => overLimit('bytes when unpacked', MAX_UNPACKED_BYTES)
const damaged = () => unreadable('The file is compressed, and is damaged, cut short or locked by a password.')

export function gunzip(bytes: Buffer) {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES })
  } catch (error) {
    throw error instanceof RangeError ? tooBig() : damaged()
  }
}

/** The XML parts of an Office file, by path. Sizes are checked before unpacking, and yauzl holds entries to them. */
export async function unzipXmlParts(bytes: Buffer) {
  const parts = new Map<string, string>()
  try {
    const archive = await yauzl.fromBufferPromise(bytes)
    if (archive.entryCount > MAX_ARCHIVE_ENTRIES) throw overLimit('packed files', MAX_ARCHIVE_ENTRIES)
    let size = 0
    for await (const entry of archive.eachEntry()) {
      if (!/\.(?:xml|rels)$/.test(entry.fileName)) continue
      size += entry.uncompressedSize
      if (size > MAX_UNPACKED_BYTES) throw tooBig()
      parts.set(entry.fileName, (await buffer(await archive.openReadStreamPromise(entry))).toString())
    }
  } catch (error) {
    throw error instanceof CasemindError ? error : damaged()
  }
  return parts
}
