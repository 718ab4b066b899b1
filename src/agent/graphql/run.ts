import { RecordType } from '../../access/graphql/record.ts'
import { findRecord } from '../../access/records/find-records.ts'
import type { Run } from '../../generated/prisma/client.ts'
import type { RunStatus } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { anyOf, orSkip } from '../../platform/database/database.ts'
import { id as idInput } from '../../platform/input.ts'
import { usageOf } from '../events/trace.ts'
import { citationsIn } from '../runs/citations-in.ts'
import { type PendingApproval, runKind } from '../runs/run-kind.ts'
import { CitationType } from './citation.ts'
import { UsageType } from './usage.ts'

const RunStatusType = enumType<RunStatus>('RunStatus', 'Where a run stands.', {
  RUNNING: 'It is answering, or waiting for an earlier run of its session to end.',
  AWAITING_APPROVAL: 'It is waiting for `approveToolCall` or `denyToolCall`.',
  COMPLETED: 'It gave a whole answer.',
  FAILED: 'It ended early. `error` says why, and `answer` holds what had been said.',
  CANCELLED: 'The asker stopped it. `answer` holds what had been said.',
})

const PendingApprovalType = builder.objectRef<PendingApproval>('PendingApproval').implement({
  description: 'A tool call that waits for the asker to approve or deny it.',
  fields: (t) => ({
    callId: t.exposeID('callId', { description: 'Pass it to `approveToolCall` or `denyToolCall`.' }),
    tool: t.exposeString('tool', { description: "The tool's name." }),
    arguments: t.expose('arguments', {
      type: 'JSON',
      nullable: true,
      description: 'What the tool would be given.',
    }),
    expiresAt: t.field({
      type: 'DateTime',
      description: 'When the call will count as denied.',
      resolve: ({ expiresAt }) => new Date(expiresAt),
    }),
  }),
})

const textOf = (run: Run, { actor }: Context) => runKind.open(actor.seal, run)

export const RunType = builder.prismaObject('Run', {
  description: 'One turn of the assistant: a question, and the work of answering it. Only its asker sees it.',
  interfaces: [RecordType],
  fields: (t) => ({
    status: t.expose('status', { type: RunStatusType, description: 'Where it stands.' }),
    sessionId: t.exposeID('sessionId', { description: 'The session that it belongs to.' }),
    investigationId: t.exposeID('investigationId', {
      nullable: true,
      description: 'The case that it lies in.',
    }),
    model: t.exposeString('model', {
      description: 'The configured model, or `extractive` for the built-in answerer.',
    }),
    endedAt: t.expose('endedAt', { type: 'DateTime', nullable: true, description: 'Null until it ends.' }),
    question: t.string({
      description: 'What was asked.',
      resolve: (run, _args, context) => textOf(run, context).question,
    }),
    answer: t.string({
      nullable: true,
      description:
        'All of its tokens, joined. Partial until the run completes, and null before the first token.',
      resolve: (run, _args, context) => textOf(run, context).answer || null,
    }),
    error: t.string({
      nullable: true,
      description: 'Why it failed. Null for any other status.',
      resolve(run, _args, context) {
        const last = textOf(run, context).trace.at(-1)
        return last?.type === 'RunFailed' ? last.message : null
      },
    }),
    citations: t.field({
      type: [CitationType],
      description: 'The records that the answer cites by number.',
      resolve: (run, _args, context) => citationsIn(textOf(run, context)),
    }),
    sources: t.field({
      type: [CitationType],
      description: 'Every record that went to the model, cited or not. The run takes their highest marking.',
      resolve: (run, _args, context) => textOf(run, context).sources,
    }),
    usage: t.field({
      type: UsageType,
      description: 'What its model calls used.',
      resolve: (run, _args, context) => usageOf(textOf(run, context).trace),
    }),
    pendingApproval: t.field({
      type: PendingApprovalType,
      nullable: true,
      description: 'The call that it waits on. Null unless the status is AWAITING_APPROVAL.',
      resolve: (run, _args, context) =>
        run.status === 'AWAITING_APPROVAL' ? textOf(run, context).pendingApproval : null,
    }),
  }),
})

const runList = defineList({
  model: 'Run',
  node: RunType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was asked' } },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['status', 'model'],
})

builder.queryFields((t) => ({
  run: t.field({
    type: RunType,
    nullable: true,
    description: "One of the caller's runs.",
    authScopes: { permission: 'READ_OWN' },
    args: { id: t.arg.id({ required: true, description: "The run's id." }) },
    resolve: (_root, { id }, { db, actor }) => findRecord(db, actor, runKind, id),
  }),
  runs: t.field({
    type: runList.connection,
    description: "The caller's runs. After a reload, use it to find those still in progress.",
    authScopes: { permission: 'READ_OWN' },
    args: {
      ...runList.args(t.arg),
      sessionId: t.arg.id({ description: 'Only the runs of this session.' }),
      status: t.arg({ type: [RunStatusType], description: 'Only runs with one of these statuses.' }),
    },
    resolve(_root, args, context) {
      const sessionId = orSkip(idInput.nullish().parse(args.sessionId))
      return runList.page(context, args, {
        AND: [runKind.visible(context.actor), { sessionId, status: anyOf(args.status) }],
      })
    },
  }),
}))
