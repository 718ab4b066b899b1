import { Prisma } from '../../generated/prisma/client.ts'
import { createPace } from '../pace.ts'
import { identifier } from './catalogue.ts'
import type { Db } from './database.ts'
import type { ModelName } from './table.ts'

const CHARACTERS_PER_STATEMENT = 2 ** 19

/**
 * Sends rows as JSON, which costs a fraction of the processor time of Prisma's createMany, and lets
 * streams run meanwhile. Give every column, as no default applies, and bytes as `asBytea` spells them.
 */
export async function insertRows(
  db: Db,
  model: ModelName,
  rows: Iterable<object>,
  { skipDuplicates = false } = {},
) {
  const target = identifier(model)
  const onConflict = skipDuplicates ? Prisma.sql`ON CONFLICT DO NOTHING` : Prisma.empty
  const send = (json: string) => db.$executeRaw`
    INSERT INTO ${target} SELECT * FROM json_populate_recordset(NULL::${target}, ${`[${json}]`}::json) ${onConflict}`

  const pace = createPace()
  let pending = ''
  for (const row of rows) {
    pending += `${pending && ','}${JSON.stringify(row)}`
    await pace()
    if (pending.length < CHARACTERS_PER_STATEMENT) continue
    await send(pending)
    pending = ''
  }
  if (pending) await send(pending)
}

export const asBytea = (bytes: Buffer) => `\\x${bytes.toString('hex')}`
