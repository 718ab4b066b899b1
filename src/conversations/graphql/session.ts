import { loadCase, RecordType, sealedField } from '../../access/graphql/record.ts'
import { ownedBy } from '../../access/policy.ts'
import { findRecord, findRecords } from '../../access/records/find-records.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { byId, defineLoader } from '../../graphql/loader.ts'
import { InvestigationType } from '../../investigations/graphql/investigation.ts'
import { id } from '../../platform/input.ts'
import { sessionKind } from '../session-kind.ts'
import { statusOf, withStatus } from '../session-life.ts'
import { HistoryStrategyType, SessionStatusType } from './enums.ts'

export const loadSession = defineLoader(async ({ db, actor }, ids) =>
  byId(await findRecords(db, actor, sessionKind, ids)),
)

export const SessionType = builder.prismaObject('Session', {
  description: "One user's conversation. Nobody else can read it, whatever their role.",
  interfaces: [RecordType],
  fields: (t) => ({
    title: t.string(sealedField(sessionKind, 'A name to show in a list.', (text) => text.title)),
    device: t.string(
      sealedField(sessionKind, 'Where it was last started or resumed.', (text) => text.device),
    ),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: 'The case that it is about. The session goes out of sight with the case.',
      resolve: (row, _args, context) => (row.investigationId ? loadCase(context, row.investigationId) : null),
    }),
    status: t.field({
      type: SessionStatusType,
      description: 'Whether it is in use.',
      resolve: (row) => statusOf(row),
    }),
    strategy: t.expose('strategy', { type: HistoryStrategyType, description: 'How its history is chosen.' }),
    windowSize: t.exposeInt('windowSize', {
      description: 'The recent messages that WINDOW and ENTITY keep.',
    }),
    tokenLimit: t.exposeInt('tokenLimit', { description: 'The tokens that TOKEN_BUFFER and SUMMARY keep.' }),
    lastActiveAt: t.expose('lastActiveAt', { type: 'DateTime', description: 'When it was last used.' }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      description: 'When it expires if left idle. Each message or resume moves this on.',
    }),
    endedAt: t.expose('endedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was ended or displaced.',
    }),
  }),
})

const sessionList = defineList({
  model: 'Session',
  node: SessionType,
  sorts: {
    LAST_ACTIVE_AT: { column: 'lastActiveAt', type: 'time', by: 'when it was last used' },
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was started' },
  },
  defaultOrder: 'LAST_ACTIVE_AT_DESC',
  facets: ['strategy'],
})

builder.queryFields((t) => ({
  session: t.field({
    type: SessionType,
    nullable: true,
    description: "One of the caller's sessions. Null if there is none, or it is another user's.",
    authScopes: { permission: 'READ_OWN' },
    args: { id: t.arg.id({ required: true, description: "The session's id." }) },
    resolve: (_root, args, { db, actor }) => findRecord(db, actor, sessionKind, args.id),
  }),
  sessions: t.field({
    type: sessionList.connection,
    description: "The caller's sessions, on every device.",
    authScopes: { permission: 'READ_OWN' },
    args: {
      ...sessionList.args(t.arg),
      status: t.arg({ type: [SessionStatusType], description: 'Only sessions in one of these statuses.' }),
      investigationId: t.arg.id({ description: 'Only sessions about this case.' }),
    },
    resolve: (_root, args, context) =>
      sessionList.page(context, args, {
        AND: [
          ownedBy(context.actor),
          args.status?.length ? { OR: args.status.map((status) => withStatus(status, new Date())) } : {},
          args.investigationId ? { investigationId: id.parse(args.investigationId) } : {},
        ],
      }),
  }),
}))
