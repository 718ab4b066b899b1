import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { inVisibleCases } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { JournalServices } from '../journal/journal.ts'
import { id, parseInput, sealedText } from '../platform/input.ts'
import { changeRecord, raisedMarking } from './records/change-record.ts'
import { enterScope, storeOne } from './records/scope.ts'
import { commonColumns, draftFields, marking, storeRecords } from './records/store-records.ts'

export const decisionKind = defineRecordKind({
  model: 'Decision',
  text: z.object({ statement: z.string(), rationale: z.string() }),
  guard: 'DECISION_STATEMENT',
  visible: inVisibleCases,
  search: {
    kind: 'DECISION',
    document: ({ createdAt }, { statement, rationale }) => ({
      text: `Decision: ${statement}\nRationale: ${rationale}`,
      at: createdAt,
      importance: 0.8,
    }),
  },
})

const addDecisionInput = z.object({
  ...draftFields,
  investigationId: id,
  statement: sealedText(),
  rationale: sealedText(),
})

export async function addDecision(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof addDecisionInput>,
) {
  const { investigationId, statement, rationale, ...draft } = parseInput(addDecisionInput, input)
  return storeOne(services, actor, [], async (write) => {
    const scope = await enterScope(write, { investigationId })
    const record = { ...commonColumns(write, scope, draft), text: { statement, rationale } }
    return storeRecords(write, decisionKind, scope, [{ stated: draft.tlp, record }])
  })
}

const updateDecisionInput = z.object({
  id,
  tlp: marking,
  statement: sealedText().nullish(),
  rationale: sealedText().nullish(),
})

export async function updateDecision(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateDecisionInput>,
) {
  const edit = parseInput(updateDecisionInput, input)
  return changeRecord(services, actor, decisionKind, edit.id, (write, before, scope) =>
    updateRecord(write, decisionKind, before, {
      tlp: raisedMarking(write, scope, before, edit.tlp),
      text: { statement: edit.statement ?? undefined, rationale: edit.rationale ?? undefined },
    }),
  )
}
