import { z } from 'zod'
import type { Actor, ActorWrite } from '../access/actor.ts'
import { inVisibleCases } from '../access/policy.ts'
import type { RecordRef } from '../access/records/derivations.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { Action } from '../generated/prisma/client.ts'
import { ActionStatus } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import { id, orDefault, parseInput, sealedText } from '../platform/input.ts'
import { changeRecord, raisedMarking } from './records/change-record.ts'
import { optionalText } from './records/optional-text.ts'
import { type Destination, enterScope, storeOne } from './records/scope.ts'
import { commonColumns, draftFields, marking, type Stored, storeRecords } from './records/store-records.ts'

export const actionKind = defineRecordKind({
  model: 'Action',
  text: z.object({ description: z.string(), outcome: z.string().nullable() }),
  guard: 'ACTION_DESCRIPTION',
  visible: inVisibleCases,
  search: {
    kind: 'ACTION',
    document: ({ status, updatedAt }, { description, outcome }) => ({
      text: `Action (${status.toLowerCase().replace('_', ' ')}): ${description}${outcome ? `\nOutcome: ${outcome}` : ''}`,
      at: updatedAt,
      importance: 0.6,
    }),
  },
})

export const UNFINISHED: ActionStatus[] = ['PLANNED', 'IN_PROGRESS']

const completion = (status: ActionStatus, time: Date) => (UNFINISHED.includes(status) ? null : time)

const actionDraft = z.object({
  ...draftFields,
  description: sealedText(),
  status: orDefault(z.enum(ActionStatus), 'PLANNED'),
  outcome: optionalText(),
})

export async function storeActions(
  write: ActorWrite,
  destination: Destination<string>,
  drafts: z.input<typeof actionDraft>[],
): Promise<Stored<Action>[]> {
  const scope = await enterScope(write, destination)
  const records = parseInput(z.array(actionDraft), drafts).map(
    ({ status, description, outcome = null, ...draft }) => ({
      stated: draft.tlp,
      record: {
        ...commonColumns(write, scope, draft),
        status,
        completedAt: completion(status, write.now),
        text: { description, outcome },
      },
    }),
  )
  return storeRecords(write, actionKind, scope, records)
}

const addActionInput = actionDraft.extend({ investigationId: id })

export async function addAction(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof addActionInput>,
  refs: RecordRef[] = [],
) {
  const { investigationId, ...draft } = parseInput(addActionInput, input)
  return storeOne(services, actor, refs, (write, sources) =>
    storeActions(write, { investigationId, sources }, [draft]),
  )
}

const updateActionInput = z.object({
  id,
  tlp: marking,
  description: sealedText().nullish(),
  status: z.enum(ActionStatus).nullish(),
  outcome: optionalText(),
})

export async function updateAction(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateActionInput>,
) {
  const edit = parseInput(updateActionInput, input)
  return changeRecord(services, actor, actionKind, edit.id, (write, before, scope) => {
    const status = edit.status ?? before.status
    return updateRecord(write, actionKind, before, {
      tlp: raisedMarking(write, scope, before, edit.tlp),
      status,
      completedAt: completion(status, before.completedAt ?? write.now),
      text: { description: edit.description ?? undefined, outcome: edit.outcome },
    })
  })
}
