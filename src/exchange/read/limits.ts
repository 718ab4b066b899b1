import { badInput, limitExceeded } from '../../platform/errors.ts'

const MAX_FILE_BYTES = 100 * 2 ** 20
export const MAX_UNPACKED_BYTES = 200 * 2 ** 20
export const MAX_ARCHIVE_ENTRIES = 10_000
export const MAX_JSON_DEPTH = 100
/** Real pages leave tags unclosed, which nests them deeper than they look. */
export const MAX_MARKUP_DEPTH = 1000
export const MAX_COLUMNS = 1000
/** Entities, relations, events, evidence, knowledge and warnings, each time one is mentioned. */
export const MAX_ITEMS = 1_000_000
/** A file can attach one long text to many records, and so yield far more than its own size. */
export const MAX_CHARACTERS = 250_000_000

export const unreadable = (message: string) => badInput('file', message)

export const overLimit = (what: string, limit: number) =>
  limitExceeded(
    `The file has more than ${limit.toLocaleString('en')} ${what}, which is the limit of one import.`,
  )

export function checkFileSize(bytes: number) {
  if (bytes > MAX_FILE_BYTES) throw overLimit('bytes', MAX_FILE_BYTES)
}
