import { z } from 'zod'
import type { Actor, ActorWrite } from '../access/actor.ts'
import { inVisibleCases } from '../access/policy.ts'
import type { RecordRef } from '../access/records/derivations.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { Hypothesis } from '../generated/prisma/client.ts'
import { HypothesisStatus } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import { badInput } from '../platform/errors.ts'
import { fraction, id, orDefault, parseInput, sealedText } from '../platform/input.ts'
import { evidenceKind } from './evidence-kind.ts'
import { hypothesisKind, hypothesisRevisionKind } from './hypothesis-kind.ts'
import { changeRecord, raisedMarking, retract } from './records/change-record.ts'
import { optionalText } from './records/optional-text.ts'
import { linkedIds, requireLinked } from './records/require-linked.ts'
import { type Destination, enterScope, type Scope, storeOne } from './records/scope.ts'
import {
  addRecords,
  commonColumns,
  draftFields,
  marking,
  type Stored,
  storeRecords,
} from './records/store-records.ts'

const links = { supportingEvidenceIds: linkedIds.nullish(), refutingEvidenceIds: linkedIds.nullish() }

const STANCES = [
  ['supportingEvidenceIds', 'SUPPORTS'],
  ['refutingEvidenceIds', 'REFUTES'],
] as const

const hypothesisDraft = z.object({
  ...draftFields,
  ...links,
  statement: sealedText(),
  status: orDefault(z.enum(HypothesisStatus), 'ACTIVE'),
  confidence: orDefault(fraction, 0.5),
})

type Links = Pick<z.output<typeof hypothesisDraft>, keyof typeof links>

/** Each list that is given replaces the links of its stance that the actor can see. */
async function linkEvidence(write: ActorWrite, scope: Scope, hypothesisId: string, given: Links) {
  const { db, actor } = write
  if (given.supportingEvidenceIds?.some((each) => given.refutingEvidenceIds?.includes(each))) {
    throw badInput('refutingEvidenceIds', 'must not hold evidence that also supports the hypothesis')
  }
  for (const [field, stance] of STANCES) {
    const ids = given[field]
    if (!ids) continue
    await requireLinked(write, evidenceKind, scope, field, ids)
    await db.hypothesisEvidence.deleteMany({
      where: { hypothesisId, evidence: inVisibleCases(actor), OR: [{ stance }, { evidenceId: { in: ids } }] },
    })
    const data = ids.map((evidenceId) => ({ tenantId: actor.tenantId, hypothesisId, evidenceId, stance }))
    await db.hypothesisEvidence.createMany({ data, skipDuplicates: true })
  }
}

function addRevisions(write: ActorWrite, scope: Scope, rows: Hypothesis[], reason: string | null = null) {
  const revisions = rows.map((row) => ({
    investigationId: row.investigationId,
    hypothesisId: row.id,
    tlp: row.tlp,
    status: row.status,
    confidence: row.confidence,
    replacedAt: null,
    text: { ...hypothesisKind.open(write.seal, row), reason },
  }))
  return addRecords(
    write,
    hypothesisRevisionKind,
    { ...scope, sources: [] },
    revisions,
    ({ hypothesisId, tlp }) => [{ type: 'Hypothesis', id: hypothesisId, investigationId: null, tlp }],
  )
}

const endRevision = ({ db, now }: ActorWrite, { id: hypothesisId }: Hypothesis) =>
  db.hypothesisRevision.updateMany({ where: { hypothesisId, replacedAt: null }, data: { replacedAt: now } })

export async function storeHypotheses(
  write: ActorWrite,
  destination: Destination<string>,
  drafts: z.input<typeof hypothesisDraft>[],
): Promise<Stored<Hypothesis>[]> {
  const scope = await enterScope(write, destination)
  const hypotheses = parseInput(z.array(hypothesisDraft), drafts)
  const records = hypotheses.map(({ status, confidence, statement, ...draft }) => ({
    stated: draft.tlp,
    record: { ...commonColumns(write, scope, draft), status, confidence, text: { statement } },
  }))
  const stored = await storeRecords(write, hypothesisKind, scope, records)
  for (const [index, { row, outcome }] of stored.entries()) {
    if (outcome === 'created') await linkEvidence(write, scope, row.id, { ...hypotheses[index] })
  }
  await addRevisions(
    write,
    scope,
    stored.flatMap(({ row, outcome }) => (outcome === 'created' ? row : [])),
  )
  return stored
}

const addHypothesisInput = hypothesisDraft.extend({ investigationId: id })

export async function addHypothesis(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof addHypothesisInput>,
  refs: RecordRef[] = [],
) {
  const { investigationId, ...draft } = parseInput(addHypothesisInput, input)
  return storeOne(services, actor, refs, (write, sources) =>
    storeHypotheses(write, { investigationId, sources }, [draft]),
  )
}

const updateHypothesisInput = z.object({
  ...links,
  id,
  tlp: marking,
  statement: sealedText().nullish(),
  status: z.enum(HypothesisStatus).nullish(),
  confidence: fraction.nullish(),
  reason: optionalText(),
})

export async function updateHypothesis(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateHypothesisInput>,
) {
  const edit = parseInput(updateHypothesisInput, input)
  return changeRecord(services, actor, hypothesisKind, edit.id, async (write, before, scope) => {
    await linkEvidence(write, scope, before.id, edit)
    const change = {
      tlp: raisedMarking(write, scope, before, edit.tlp),
      status: edit.status ?? undefined,
      confidence: edit.confidence ?? undefined,
      text: { statement: edit.statement ?? undefined },
    }
    const relinked = STANCES.some(([field]) => edit[field]) ? ['evidence'] : []
    const after = await updateRecord(write, hypothesisKind, before, change, relinked)
    const stateOf = (row: Hypothesis) =>
      JSON.stringify([row.status, row.confidence, hypothesisKind.open(write.seal, row)])
    if (edit.reason || stateOf(after) !== stateOf(before)) {
      await endRevision(write, after)
      await addRevisions(write, scope, [after], edit.reason)
    }
    return after
  })
}

export const retractHypothesis = (services: JournalServices, actor: Actor, hypothesisId: string) =>
  retract(services, actor, hypothesisKind, hypothesisId, endRevision)
