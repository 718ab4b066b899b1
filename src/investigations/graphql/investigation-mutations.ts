import type { ArgBuilder } from '@pothos/core'
import { TlpType } from '../../access/graphql/enums.ts'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import { deleteInvestigation, restoreInvestigation } from '../cases/delete-investigation.ts'
import { createInvestigation } from '../cases/open-case.ts'
import { addMember, assignLead, removeMember } from '../cases/team.ts'
import { updateInvestigation } from '../cases/update-investigation.ts'
import { InvestigationStatusType, SeverityType } from './enums.ts'
import { InvestigationType } from './investigation.ts'
import { idArg, WRITES_CASES } from './record-fields.ts'

const TITLE = 'One line. It is not sealed, so keep sensitive detail out of it.'

const CreateInvestigationInput = builder.inputType('CreateInvestigationInput', {
  description: 'A new case.',
  fields: (t) => ({
    title: t.string({ required: true, description: TITLE }),
    summary: t.string({ description: 'What the case is about.' }),
    severity: t.field({ type: SeverityType, description: 'MEDIUM by default.' }),
    tlp: t.field({
      type: TlpType,
      description: 'The least marking of everything in the case. AMBER by default.',
    }),
    tags: t.stringList({ description: 'Labels to filter by. They are not sealed.' }),
    memberIds: t.idList({ description: 'The team, besides the caller.' }),
  }),
})

const UpdateInvestigationInput = builder.inputType('UpdateInvestigationInput', {
  description: 'A change to a case. What is left out stays as it is.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The case.' }),
    expectedVersion: t.int({
      description: 'The version that you last read. If the case has another, the edit fails with CONFLICT.',
    }),
    title: t.string({ description: TITLE }),
    summary: t.string({ description: 'What the case is about. Null clears it.' }),
    status: t.field({
      type: InvestigationStatusType,
      description: 'Not CLOSED: use `closeInvestigation`. On a closed case, any other status reopens it.',
    }),
    severity: t.field({ type: SeverityType, description: 'How much harm it could mean.' }),
    tlp: t.field({
      type: TlpType,
      description:
        'Raising it also raises what was learned from the case. Only its lead, or a LEAD on it, lowers it.',
    }),
    tags: t.stringList({ description: 'Replaces the tags.' }),
  }),
})

const memberArgs = (arg: ArgBuilder<SchemaTypes>) => ({
  investigationId: idArg(arg, 'The case.'),
  userId: idArg(arg, 'The user.'),
})

const BY_ITS_LEAD = "For the case's lead, or a LEAD on its team."

builder.mutationFields((t) => ({
  createInvestigation: t.field({
    type: InvestigationType,
    description: 'Opens a case, with the caller as its lead and a member.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: CreateInvestigationInput, required: true, description: 'The case.' }) },
    resolve: (_root, { input }, { app, actor }) => createInvestigation(app, actor, input),
  }),
  updateInvestigation: t.field({
    type: InvestigationType,
    description: 'Changes a case that the caller is on.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: UpdateInvestigationInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateInvestigation(app, actor, input),
  }),
  deleteInvestigation: t.id({
    description: `Hides a case and all that is in it, until it is restored. Returns its id. ${BY_ITS_LEAD} DELETE_ANY needs no place on the team.`,
    authScopes: { anyPermission: ['WRITE_TEAM', 'DELETE_ANY'] },
    extensions: { audit: 'DELETE' },
    args: { id: idArg(t.arg, 'The case.') },
    resolve: (_root, { id }, { app, actor }) => deleteInvestigation(app, actor, id),
  }),
  restoreInvestigation: t.field({
    type: InvestigationType,
    nullable: true,
    description:
      'Brings back a deleted case, for those who may delete it. Null if the caller may not read it.',
    authScopes: { anyPermission: ['WRITE_TEAM', 'DELETE_ANY'] },
    args: { id: idArg(t.arg, 'The deleted case.') },
    resolve: (_root, { id }, { app, actor }) => restoreInvestigation(app, actor, id),
  }),
  addMember: t.field({
    type: InvestigationType,
    description: `Puts a user on a case's team. Their role and clearance still apply. ${BY_ITS_LEAD}`,
    authScopes: WRITES_CASES,
    args: memberArgs(t.arg),
    resolve: (_root, args, { app, actor }) => addMember(app, actor, args),
  }),
  removeMember: t.field({
    type: InvestigationType,
    description: `Takes a user other than the lead off a case's team, at once. ${BY_ITS_LEAD}`,
    authScopes: WRITES_CASES,
    args: memberArgs(t.arg),
    resolve: (_root, args, { app, actor }) => removeMember(app, actor, args),
  }),
  assignLead: t.field({
    type: InvestigationType,
    description: `Hands a case over to a user, who joins its team. The old lead stays a member. ${BY_ITS_LEAD}`,
    authScopes: WRITES_CASES,
    args: memberArgs(t.arg),
    resolve: (_root, args, { app, actor }) => assignLead(app, actor, args),
  }),
}))
