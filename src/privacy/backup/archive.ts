import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { z } from 'zod'
import { parseJson } from '../../models/parse-json.ts'
import type { Snapshot } from '../../platform/database/snapshot.ts'
import { CasemindError } from '../../platform/errors.ts'
import { newId } from '../../platform/ids.ts'
import { packageVersion } from '../../platform/package-root.ts'

// An archive is gzipped JSON Lines: a header, every table's rows in the header's order, and a last
// line with the SHA-256 of all before it. Sealed columns stay sealed.

const header = z.object({
  format: z.literal('casemind-backup'),
  version: z.literal(1),
  id: z.uuid(),
  createdAt: z.iso.datetime(),
  release: z.string(),
  /** The schema that the rows fit. */
  migrations: z.array(z.string()),
  /** One wrapped key of the operator's tenant, to try the master key on before anything is loaded. */
  keyCheck: z.object({ tenantId: z.string(), wrapped: z.base64() }),
  tables: z.array(z.object({ name: z.string(), rows: z.int().min(0) })),
})

type ArchiveHeader = z.infer<typeof header>

const BATCH_CHARACTERS = 4 * 2 ** 20

export async function* writeArchive(snapshot: Snapshot, keyCheck: ArchiveHeader['keyCheck']) {
  const digest = createHash('sha256')
  const counted = (lines: string[]) => {
    const text = `${lines.join('\n')}\n`
    digest.update(text)
    return text
  }
  const first: ArchiveHeader = {
    format: 'casemind-backup',
    version: 1,
    id: newId(),
    createdAt: snapshot.takenAt.toISOString(),
    release: packageVersion(),
    migrations: snapshot.migrations,
    keyCheck,
    tables: snapshot.tables.map(({ name, rows }) => ({ name, rows })),
  }
  yield counted([JSON.stringify(first)])
  for (const table of snapshot.tables) for await (const page of table.pages()) yield counted(page)
  yield `${JSON.stringify({ sha256: digest.digest('hex') })}\n`
}

export const badArchive = (file: string, why: string) =>
  new CasemindError('BAD_USER_INPUT', `${file} cannot be restored: ${why}.`)

/** Not node:readline, which also breaks lines at characters that JSON leaves inside strings. */
async function* linesOf(file: string): AsyncGenerator<string, undefined> {
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8')
  let open = ''
  try {
    for await (const chunk of text) {
      const parts = String(chunk).split('\n')
      parts[0] = open + parts[0]
      open = parts.pop() ?? ''
      yield* parts
    }
  } catch (error) {
    const unreadable = error instanceof Error && 'syscall' in error
    throw badArchive(file, unreadable ? error.message : 'it is cut short, damaged or not a gzip file')
  }
}

/** Reads the header at once. `batches` fails, at the latest at its end, unless the archive is whole. */
export async function openArchive(file: string) {
  const lines = linesOf(file)
  const digest = createHash('sha256')
  async function next() {
    const { value } = await lines.next()
    if (value === undefined) throw badArchive(file, 'it is cut short')
    digest.update(`${value}\n`)
    return value
  }
  const close = () => lines.return(undefined)
  const parsed = header.safeParse(parseJson(await next())).data
  if (!parsed) {
    await close()
    throw badArchive(file, 'it is not a Casemind backup, or a later release wrote it')
  }

  async function* batches(tables: ArchiveHeader['tables']) {
    for (const { name, rows } of tables) {
      for (let left = rows; left > 0; ) {
        const batch: string[] = []
        for (let size = 0; left > 0 && size < BATCH_CHARACTERS; left -= 1) {
          const line = await next()
          size += line.length
          batch.push(line)
        }
        yield { table: name, json: `[${batch.join(',')}]` }
      }
    }
    const expected = JSON.stringify({ sha256: digest.copy().digest('hex') })
    if ((await next()) !== expected || !(await lines.next()).done) {
      throw badArchive(file, 'its contents do not match their checksum')
    }
  }
  return { file, header: parsed, batches: batches(parsed.tables), close }
}

export type Archive = Awaited<ReturnType<typeof openArchive>>
