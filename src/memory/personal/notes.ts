import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { insertRecord, purgeRecords, updateRecord } from '../../access/records/write-records.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { limitExceeded, notFound } from '../../platform/errors.ts'
import { fraction, id, parseInput, sealedText } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { placePersonal } from '../place-personal.ts'
import { raisedMarking } from '../raised-marking.ts'
import { memoryKind, NEVER_RECALLED, notesOf, subjectHash } from './memory-kind.ts'
import { trimLongTerm } from './tiers.ts'

const DEFAULT_IMPORTANCE = 0.7
const ON_PURPOSE = { tier: 'LONG_TERM', messageId: null } as const

/** Throwing rolls the new note back: learned notes give way to it, and no other does. */
async function keepWithinCap(write: ActorWrite, cap: number) {
  if ((await trimLongTerm(write, write.actor.userId, cap)).fits) return
  throw limitExceeded(`You have stored ${cap} memories, which is the most allowed. Forget some first.`)
}

const rememberInput = z.object({
  content: sealedText(),
  importance: fraction.nullish(),
  tlp: z.enum(Tlp).nullish(),
  investigationId: id.nullish(),
})

export async function remember(
  { journal, config }: MemoryServices,
  actor: Actor,
  input: z.input<typeof rememberInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  const { content, importance, ...wish } = parseInput(rememberInput, input)
  const subject = subjectHash(actor, 'NOTE', content)
  return journal.write(actor, async (write) => {
    const place = await placePersonal(write, wish)
    const alike = await write.db.memory.findMany({
      where: { ...place, subjectHash: subject, deletedAt: null },
    })
    const same = alike.find((row) => memoryKind.open(write.seal, row).content === content)
    const row = same
      ? await updateRecord(write, memoryKind, same, { ...ON_PURPOSE, importance: importance ?? undefined })
      : await insertRecord(write, memoryKind, {
          ...place,
          ...ON_PURPOSE,
          ...NEVER_RECALLED,
          type: 'NOTE',
          importance: importance ?? DEFAULT_IMPORTANCE,
          subjectHash: subject,
          text: { key: null, content },
        })
    if (same?.tier !== 'LONG_TERM') await keepWithinCap(write, config.longTermMemories)
    return row
  })
}

async function requireNote({ db, actor }: ActorWrite, noteId: string) {
  requirePermission(actor, 'WRITE_OWN')
  const row = await db.memory.findFirst({ where: { AND: notesOf(actor), id: noteId } })
  if (!row) throw notFound('Memory', noteId)
  return row
}

const updateMemoryInput = rememberInput
  .omit({ investigationId: true })
  .extend({ id, content: sealedText().nullish() })

/** A note that its owner has corrected is theirs on purpose from then on. */
export async function updateMemory(
  { journal, config }: MemoryServices,
  actor: Actor,
  input: z.input<typeof updateMemoryInput>,
) {
  const { id: noteId, content, importance, tlp } = parseInput(updateMemoryInput, input)
  return journal.write(actor, async (write) => {
    const before = await requireNote(write, noteId)
    const after = await updateRecord(write, memoryKind, before, {
      ...ON_PURPOSE,
      importance: importance ?? undefined,
      tlp: raisedMarking(actor, before, tlp),
      ...(content && { subjectHash: subjectHash(actor, 'NOTE', content), text: { content } }),
    })
    if (before.tier === 'SHORT_TERM') await keepWithinCap(write, config.longTermMemories)
    return after
  })
}

export async function forgetMemory({ journal }: MemoryServices, actor: Actor, noteId: string) {
  await journal.write(actor, async (write) =>
    purgeRecords(write, 'Memory', [await requireNote(write, id.parse(noteId))]),
  )
  return noteId
}
