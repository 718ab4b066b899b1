import { isUtf8 } from 'node:buffer'
import { Info } from 'luxon'
import { badInput, CasemindError, hasCode } from '../../platform/errors.ts'
import { decodeText } from './decode-text.ts'
import type { Draft, ReadOptions } from './draft.ts'
import { DraftBuilder } from './draft-builder.ts'
import { type Content, FORMATS } from './formats.ts'
import { checkFileSize, unreadable } from './limits.ts'
import { parseJsonDocuments } from './parse-json-documents.ts'
import { gunzip, isGzip, isZip, unzipXmlParts } from './unpack.ts'

/** Everything in a file, whatever its format and encoding. It stores nothing and fetches nothing. */
export async function readFile(bytes: Buffer, options: ReadOptions = {}): Promise<Draft> {
  checkFileSize(bytes.length)
  if (options.timeZone !== undefined && !Info.normalizeZone(options.timeZone).isValid) {
    throw badInput(
      'timeZone',
      'is not a time zone. Use a name such as Europe/Berlin, or an offset such as UTC+2.',
    )
  }
  const draft = new DraftBuilder()
  const content = await open(isGzip(bytes) ? gunzip(bytes) : bytes, options, draft)
  for (const read of FORMATS) {
    const format = await read(content, options, draft)
    if (format) return draft.build(format)
  }
  throw unreadable(
    'A zip archive cannot be imported, unless it is an .xlsx or .docx file. Unpack it, and import its files.',
  )
}

async function open(bytes: Buffer, { encoding }: ReadOptions, draft: DraftBuilder): Promise<Content> {
  if (isZip(bytes)) return { parts: await unzipXmlParts(bytes) }
  const text = decodeText(bytes, encoding, draft)
  if (!text.trim()) throw unreadable('The file is empty.')
  try {
    return { text, json: parseJsonDocuments(text) }
  } catch (error) {
    if (!hasCode(error, 'BAD_USER_INPUT') || encoding || isUtf8(bytes)) throw error
    // In Shift JIS and its like, half of a letter can read as a backslash.
    const message = `${error.message} The file is not UTF-8, so setting \`encoding\` may be enough.`
    throw new CasemindError(error.code, message, error.details)
  }
}
