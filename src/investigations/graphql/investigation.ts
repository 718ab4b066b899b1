import { loadUser, RecordType, sealedField } from '../../access/graphql/record.ts'
import { UserType } from '../../access/graphql/user.ts'
import { findRecord } from '../../access/records/find-records.ts'
import { InvestigationStatus, Severity } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { groupBy } from '../../platform/batches.ts'
import { caseFilter } from '../cases/case-filter.ts'
import { investigationKind } from '../investigation-kind.ts'
import { DispositionType, InvestigationStatusType, SeverityType } from './enums.ts'
import { FILTER_RULE, idArg, READS_CASES, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

const loadMemberships = defineLoader(async ({ db }, ids) => {
  const memberships = await db.membership.findMany({
    where: { investigationId: { in: ids } },
    include: { user: true },
    orderBy: [{ user: { name: 'asc' } }, { userId: 'asc' }],
  })
  return groupBy(memberships, ({ investigationId }) => investigationId)
})

export const InvestigationType = builder.prismaObject('Investigation', {
  description: 'A case: what a team knows about one incident.',
  interfaces: [RecordType],
  fields: (t) => ({
    caseNumber: t.exposeString('caseNumber', {
      description: 'Counts up within the tenant, such as CASE-0042.',
    }),
    title: t.exposeString('title', { description: 'One line. It is not sealed or guarded.' }),
    summary: t.string(sealedField(investigationKind, 'What the case is about.', (text) => text.summary)),
    status: t.expose('status', { type: InvestigationStatusType, description: 'How far it has come.' }),
    severity: t.expose('severity', { type: SeverityType, description: 'How much harm it could mean.' }),
    tags: t.exposeStringList('tags', { description: 'Labels to filter by.' }),
    version: t.exposeInt('version', {
      description: "Rises with each edit of the case's own fields. Send it back as `expectedVersion`.",
    }),
    disposition: t.expose('disposition', {
      type: DispositionType,
      nullable: true,
      description: 'What it turned out to be. Null unless it is closed.',
    }),
    resolution: t.string(
      sealedField(investigationKind, 'How it ended. Null unless it is closed.', (text) => text.resolution),
    ),
    closedAt: t.expose('closedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null unless it is closed.',
    }),
    deletedAt: t.expose('deletedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Set only in a list of deleted cases.',
    }),
    lead: t.field({
      type: UserType,
      nullable: true,
      description: 'Who runs the case and manages its team. Null once they have been erased.',
      resolve: ({ leadId }, _args, context) => (leadId ? loadUser(context, leadId) : null),
    }),
    members: t.field({
      type: [UserType],
      description: 'The team, with its lead, by name.',
      resolve: async ({ id }, _args, context) =>
        (await loadMemberships(context, id))?.map(({ user }) => user) ?? [],
    }),
  }),
})

const investigationList = defineList({
  model: 'Investigation',
  node: InvestigationType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the case was opened' },
    UPDATED_AT: { column: 'updatedAt', type: 'time', by: "when the case's own fields last changed" },
    CLOSED_AT: { column: 'closedAt', type: 'time', nullable: true, by: 'when the case was closed' },
    CASE_NUMBER: { column: 'number', type: 'integer', unique: true, by: 'case number' },
    TITLE: { column: 'title', type: 'text', by: 'title' },
    SEVERITY: { column: 'severity', type: Object.values(Severity), by: 'severity' },
    STATUS: { column: 'status', type: Object.values(InvestigationStatus), by: 'status' },
  },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['status', 'severity', 'disposition', 'tlp', 'tags', 'leadId'],
})

const InvestigationFilter = builder.inputType('InvestigationFilter', {
  description: `Narrows a list of cases. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    status: t.field({ type: [InvestigationStatusType], description: 'With one of these statuses.' }),
    severity: t.field({ type: [SeverityType], description: 'With one of these severities.' }),
    disposition: t.field({ type: [DispositionType], description: 'Closed with one of these dispositions.' }),
    tags: t.stringList({ description: 'With one of these tags.' }),
    leadIds: t.idList({ description: 'Led by one of these users.' }),
    memberIds: t.idList({ description: 'With one of these users on the team.' }),
    entityValue: t.string({
      description: 'Holding this entity, in any spelling. Needs a role that may read entities.',
    }),
    deleted: t.boolean({
      description: 'True gives the deleted cases in place of the others, without their records.',
    }),
  }),
})

builder.queryFields((t) => ({
  investigation: t.field({
    type: InvestigationType,
    nullable: true,
    description: 'One case. Null if there is none, or the caller may not see it.',
    authScopes: READS_CASES,
    args: { id: idArg(t.arg, "The case's id.") },
    resolve: (_root, { id }, { db, actor }) => findRecord(db, actor, investigationKind, id),
  }),
  investigations: t.field({
    type: investigationList.connection,
    description: 'The cases that the caller may see.',
    authScopes: READS_CASES,
    args: {
      ...investigationList.args(t.arg),
      ...searchArgs(t.arg, "a case's number, title, tags, lead, summary and resolution, and in its records"),
      filter: t.arg({ type: InvestigationFilter, description: 'Which cases.' }),
    },
    resolve: async (_root, args, context) =>
      investigationList.page(context, args, await caseFilter(context.app, context.actor, args)),
  }),
}))
