import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { markingFor, ownedBy } from '../../access/policy.ts'
import { insertRecord, purgeRecords } from '../../access/records/write-records.ts'
import type { Memory } from '../../generated/prisma/client.ts'
import { groupBy } from '../../platform/batches.ts'
import type { Db } from '../../platform/database/database.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { parseInput, sealedText } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { memoryKind, NEVER_RECALLED, subjectHash } from './memory-kind.ts'
import { EXPERTISE_LEVELS, type Trait } from './notice-traits.ts'

/** Of preferences, and again of topics. */
const MAX_TRAITS = 100

type Placement = Pick<Memory, 'investigationId' | 'tlp' | 'messageId'>

const inPrecedence = [{ messageId: { sort: 'desc', nulls: 'first' } }, { id: 'desc' }] as const

/** One row for each key: what the user set comes before what was learned, and then the newer first. */
export async function traitsOf(db: Db, actor: Actor, types: Trait['type'][]): Promise<Memory[]> {
  const rows = await db.memory.findMany({
    where: { AND: ownedBy(actor), type: { in: types } },
    orderBy: [...inPrecedence],
  })
  return [...groupBy(rows, (row) => row.subjectHash).values()].flatMap((alike) => alike.slice(0, 1))
}

/** The user's preferences and expertise, a line each, for a model to read. */
export async function readProfile({ db }: Pick<MemoryServices, 'db'>, actor: Actor) {
  const rows = await traitsOf(db, actor, ['PREFERENCE', 'EXPERTISE'])
  return rows.map((row) => {
    const { key, content } = memoryKind.open(actor.seal, row)
    const text =
      row.type === 'EXPERTISE' ? `Expertise in ${key}: ${content.toLowerCase()}` : `${key}: ${content}`
    return { row, text }
  })
}

/** Replaces the key's earlier value. Undefined when a learned trait gives way to a set one, or to the cap. */
export async function putTrait(write: ActorWrite, { type, key, content }: Trait, placement: Placement) {
  const { db, actor } = write
  const subject = subjectHash(actor, type, key)
  const all = await db.memory.findMany({ where: { AND: ownedBy(actor), type }, orderBy: [...inPrecedence] })
  const earlier = all.filter((row) => row.subjectHash === subject)
  const crowded = earlier.length === 0 && all.length >= MAX_TRAITS
  const replaced = crowded ? all.slice(-1) : earlier
  if (replaced.some((row) => !row.messageId)) {
    if (placement.messageId) return undefined
    if (crowded) throw limitExceeded(`You have set ${MAX_TRAITS} of these, which is the most allowed.`)
  }
  await purgeRecords(write, 'Memory', replaced)
  return insertRecord(write, memoryKind, {
    ...placement,
    ...NEVER_RECALLED,
    ownerId: actor.userId,
    origin: placement.messageId ? 'ASSISTANT' : actor.origin,
    type,
    tier: 'LONG_TERM',
    importance: 1,
    subjectHash: subject,
    text: { key, content },
  })
}

async function setTrait({ journal }: MemoryServices, actor: Actor, trait: Trait) {
  requirePermission(actor, 'WRITE_OWN')
  const placement = { investigationId: null, tlp: markingFor(actor), messageId: null }
  const row = await journal.write(actor, (write) => putTrait(write, trait, placement))
  if (!row) throw new Error('A trait that was set on purpose gave way')
  return row
}

const name = sealedText(100).transform((text) => text.trim())
const preferenceInput = z.object({ key: name, value: sealedText(1000) })
const expertiseInput = z.object({ topic: name, level: z.enum(EXPERTISE_LEVELS) })

export function setPreference(
  services: MemoryServices,
  actor: Actor,
  input: z.input<typeof preferenceInput>,
) {
  const { key, value } = parseInput(preferenceInput, input)
  return setTrait(services, actor, { type: 'PREFERENCE', key, content: value })
}

export function setExpertise(services: MemoryServices, actor: Actor, input: z.input<typeof expertiseInput>) {
  const { topic, level } = parseInput(expertiseInput, input)
  return setTrait(services, actor, { type: 'EXPERTISE', key: topic, content: level })
}

/** Whether there was one to delete. */
export function deleteTrait({ journal }: MemoryServices, actor: Actor, type: Trait['type'], key: string) {
  requirePermission(actor, 'WRITE_OWN')
  return journal.write(actor, async (write) => {
    const where = { AND: ownedBy(actor), subjectHash: subjectHash(actor, type, key) }
    const rows = await write.db.memory.findMany({ where })
    await purgeRecords(write, 'Memory', rows)
    return rows.length > 0
  })
}
