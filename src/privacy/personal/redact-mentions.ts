import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { markingsUpTo } from '../../access/markings.ts'
import { activeHolds, isHeld } from '../../access/records/active-holds.ts'
import type { RecordRow } from '../../access/records/record-kind.ts'
import type { Write } from '../../journal/write.ts'
import { hasColumn } from '../../platform/database/catalogue.ts'
import { table } from '../../platform/database/table.ts'
import { newId } from '../../platform/ids.ts'
import { orDefault, parseInput, plainText } from '../../platform/input.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { type RecordTable, withinClearance } from '../record-tables.ts'
import { mentionPattern, replaceMentions } from './mention-pattern.ts'

const redactMentionsInput = z.object({
  value: plainText(300).refine((text) => text.length > 1, 'must be at least 2 characters'),
  replacement: orDefault(plainText(100), '[redacted]'),
  dryRun: orDefault(z.boolean(), false),
})

const PAGE = 100
const PLAIN_COLUMNS = ['title', 'tags']

/** A record must not be found any more under the hash of a value that it has lost. */
const LOOKED_UP_BY: Record<string, { fields: string[]; hashes: string[] }> = {
  Entity: { fields: ['value'], hashes: ['valueHash', 'keyHash'] },
  StoreItem: { fields: ['namespace', 'key'], hashes: ['keyHash'] },
}

type Replace = (value: unknown) => unknown
const fieldsOf = (text: unknown) => z.record(z.string(), z.unknown()).parse(text)

function editsOf(seal: Seal, records: RecordTable, row: RecordRow, replace: Replace) {
  const changed = (entries: [string, unknown][]) =>
    entries.flatMap(([name, value]) => {
      const replaced = replace(value)
      return isDeepStrictEqual(value, replaced) ? [] : [[name, replaced] as const]
    })
  const old = fieldsOf(seal.open(`${records.name}:${row.id}`, row.sealed))
  // A match in a field with fixed values is no mention, and replacing it would make the record unreadable.
  const stillOpens = ([name, value]: readonly [string, unknown]) => {
    try {
      const sealed = records.kind.seal(seal, row.id, { ...old, [name]: value })
      return Boolean(records.kind.open(seal, { id: row.id, sealed }))
    } catch {
      return false
    }
  }
  const plain = PLAIN_COLUMNS.filter((name) => hasColumn(records, name))
  const text = changed(Object.entries(old)).filter(stillOpens)
  const columns = changed(plain.map((name) => [name, Reflect.get(row, name)]))
  return text.length + columns.length ? { old, text, columns } : undefined
}

async function redact(write: Write, records: RecordTable, id: string, replace: Replace) {
  const rows = table<RecordRow>(write.db, records.name)
  const before = await rows.findFirst({ where: { id } })
  const edits = before && editsOf(write.seal, records, before, replace)
  if (!edits) return
  const fields = edits.text.map(([name]) => name)
  const lookup = LOOKED_UP_BY[records.name]
  const hashes = lookup?.fields.some((name) => fields.includes(name)) ? lookup.hashes : []
  const data = {
    ...Object.fromEntries([...edits.columns, ...hashes.map((name) => [name, newId()])]),
    sealed: records.kind.seal(write.seal, id, { ...edits.old, ...Object.fromEntries(edits.text) }),
  }
  await write.db.embedding.deleteMany({ where: { recordId: id } })
  write.updated(records.name, before, await rows.update({ where: { id }, data }), fields)
}

/** Finds a value in every record within the caller's clearance, whoever owns it, and replaces it. */
export async function redactMentions(
  services: PrivacyServices,
  actor: Actor,
  input: z.input<typeof redactMentionsInput>,
) {
  requirePermission(actor, 'MANAGE_PRIVACY')
  const { value, replacement, dryRun } = parseInput(redactMentionsInput, input)
  const { db, journal } = services
  const { tenantId } = actor
  const pattern = mentionPattern(value)
  const replace: Replace = (text) => replaceMentions(text, pattern, replacement)
  const mentions: { resourceType: string; resourceId: string; held: boolean }[] = []

  for (const records of services.recordTables) {
    const cleared = withinClearance(records, tenantId, markingsUpTo(actor.clearance))
    for (let after: string | undefined = ''; after !== undefined; ) {
      const where = { AND: cleared, id: { gt: after } }
      const page: RecordRow[] = await table<RecordRow>(db, records.name).findMany({
        where,
        orderBy: [{ id: 'asc' }],
        take: PAGE,
      })
      after = page[PAGE - 1]?.id
      const found = page.filter((row) => editsOf(actor.seal, records, row, replace))
      if (found.length === 0) continue
      // The logs go first: after a failure, the value is then still there to be found again.
      if (records.name === 'Run' && !dryRun) await services.events.drop(found.map(({ id }) => id))
      await journal.write(actor, async (write) => {
        const holds = await activeHolds(write.db, tenantId)
        for (const row of found) {
          const held = isHeld(holds, records.name, row)
          mentions.push({ resourceType: records.name, resourceId: row.id, held })
          if (!held && !dryRun) await redact(write, records, row.id, replace)
        }
      })
    }
  }
  const ids = mentions.map((mention) => mention.resourceId)
  journal.note(actor, { operation: 'SEARCH', success: true, resourceType: 'Mention', ids })
  if (!dryRun) {
    await services.cache.forget(tenantId)
    await services.search.catchUp(tenantId)
  }
  return { mentions, redacted: dryRun ? 0 : mentions.filter((mention) => !mention.held).length }
}
