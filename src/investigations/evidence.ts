import { createHash } from 'node:crypto'
import { z } from 'zod'
import { type Actor, type ActorWrite, mayRead } from '../access/actor.ts'
import type { RecordRef } from '../access/records/derivations.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { Evidence } from '../generated/prisma/client.ts'
import { EvidenceType, Tlp } from '../generated/prisma/enums.ts'
import { extractIndicators } from '../indicators/extract-indicators.ts'
import { readsAsInstruction } from '../models/reads-as-instruction.ts'
import { conflict } from '../platform/errors.ts'
import { id, orDefault, parseInput, sealedText } from '../platform/input.ts'
import { recountMentionsIn } from './entities/mentions.ts'
import { evidenceKind, uncorrected } from './evidence-kind.ts'
import { mentionEntities, passOnEntities } from './extraction/mention-entities.ts'
import { relinkFactsFrom } from './facts/link-successors.ts'
import type { InvestigationServices } from './investigation-services.ts'
import { MAX_EVIDENCE_LENGTH, MAX_SOURCE_LENGTH } from './limits.ts'
import { changeRecord, raisedMarking } from './records/change-record.ts'
import { optionalText } from './records/optional-text.ts'
import { type Destination, enterScope, onlyRow, readersMaySee, storeOne } from './records/scope.ts'
import { commonColumns, draftFields, marking, type Stored, storeRecords } from './records/store-records.ts'

export const sha256Of = (content: string) => createHash('sha256').update(content).digest('hex')

const evidenceDraft = z.object({
  ...draftFields,
  type: orDefault(z.enum(EvidenceType), 'OTHER'),
  content: sealedText(MAX_EVIDENCE_LENGTH),
  source: optionalText(MAX_SOURCE_LENGTH),
})

interface EvidenceOptions {
  /** False when the caller stores the entities itself. */
  extract?: boolean
  supersedesId?: string
}

/** Without a `key`, the same content from the same source is the same evidence. */
export async function storeEvidence(
  write: ActorWrite,
  destination: Destination<string>,
  drafts: z.input<typeof evidenceDraft>[],
  { extract = true, supersedesId }: EvidenceOptions = {},
): Promise<Stored<Evidence>[]> {
  const scope = await enterScope(write, destination)
  const records = parseInput(z.array(evidenceDraft), drafts).map(
    ({ type, content, source = null, tlp, key }) => ({
      stated: tlp,
      record: {
        ...commonColumns(write, scope, { tlp, key: key ?? JSON.stringify([supersedesId, source, content]) }),
        type,
        readsAsInstruction: readsAsInstruction(`${source ?? ''}\n${content}`),
        supersedesId: supersedesId ?? null,
        supersededAt: null,
        text: { content, source, sha256: sha256Of(content) },
      },
    }),
  )
  const stored = await storeRecords(write, evidenceKind, scope, records)
  const having = (wanted: string) => stored.filter(({ outcome }) => outcome === wanted).map(({ row }) => row)
  await recountMentionsIn(write, having('updated'))
  for (const raised of having('updated')) await relinkFactsFrom(write, raised.id)
  if (extract) {
    const found = (row: Evidence) => extractIndicators(evidenceKind.open(write.seal, row).content)
    await mentionEntities(
      write,
      scope,
      'Evidence',
      having('created').map((row) => ({ row, indicators: found(row) })),
    )
  }
  return stored
}

/** Has the model read new evidence for people, places and facts, once the write has committed. */
export function extractFromEvidence(
  services: InvestigationServices,
  write: ActorWrite,
  stored: Stored<Evidence>[],
) {
  for (const { row, outcome } of stored) {
    if (outcome === 'created') services.extractLater(write, 'Evidence', [row.id])
  }
  return stored
}

const addEvidenceInput = evidenceDraft.extend({ investigationId: id })

export async function addEvidence(
  services: InvestigationServices,
  actor: Actor,
  input: z.input<typeof addEvidenceInput>,
  refs: RecordRef[] = [],
) {
  const { investigationId, ...draft } = parseInput(addEvidenceInput, input)
  return storeOne(services, actor, refs, async (write, sources) =>
    extractFromEvidence(services, write, await storeEvidence(write, { investigationId, sources }, [draft])),
  )
}

const correctEvidenceInput = evidenceDraft.extend({ id, type: z.enum(EvidenceType).nullish(), tlp: marking })

export async function correctEvidence(
  services: InvestigationServices,
  actor: Actor,
  input: z.input<typeof correctEvidenceInput>,
) {
  const { id: supersedesId, content, ...edit } = parseInput(correctEvidenceInput, input)
  return changeRecord(services, actor, evidenceKind, supersedesId, async (write, before, scope) => {
    if (!(await write.db.evidence.count({ where: { id: supersedesId, ...uncorrected(actor) } }))) {
      throw conflict('This evidence has been corrected already. Correct its correction instead.')
    }
    const old = evidenceKind.open(write.seal, before)
    const tlp = raisedMarking(write, scope, before, edit.tlp)
    const source = edit.source === undefined && mayRead(actor, evidenceKind.guard) ? old.source : edit.source
    const draft = { content, tlp, source, type: edit.type ?? before.type }
    const { investigationId } = before
    const sources = [{ type: 'Evidence' as const, id: supersedesId, investigationId, tlp: before.tlp }]
    const stored = await storeEvidence(write, { investigationId, sources }, [draft], { supersedesId })
    if (readersMaySee(scope, before, tlp))
      await updateRecord(write, evidenceKind, before, { supersededAt: write.now })
    return onlyRow(extractFromEvidence(services, write, stored))
  })
}

const raiseEvidenceInput = z.object({ id, tlp: z.enum(Tlp) })

export async function raiseEvidenceMarking(
  services: InvestigationServices,
  actor: Actor,
  input: z.input<typeof raiseEvidenceInput>,
) {
  const edit = parseInput(raiseEvidenceInput, input)
  return changeRecord(services, actor, evidenceKind, edit.id, async (write, before, scope) => {
    const tlp = raisedMarking(write, scope, before, edit.tlp)
    if (tlp === before.tlp) return before
    await passOnEntities(write, before.id)
    const after = await updateRecord(write, evidenceKind, before, { tlp })
    const events = await write.db.eventEvidence.findMany({ where: { evidenceId: after.id } })
    await recountMentionsIn(write, [after, ...events.map(({ eventId }) => ({ id: eventId }))])
    await relinkFactsFrom(write, after.id)
    // Those who can no longer see this correction must find what it corrected again.
    const corrected = await write.db.evidence.findFirst({ where: { id: after.supersedesId ?? '' } })
    if (corrected?.supersededAt && !readersMaySee(scope, corrected, after.tlp)) {
      await updateRecord(write, evidenceKind, corrected, { supersededAt: null })
    }
    return after
  })
}
