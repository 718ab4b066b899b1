import type { JournalEntry } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import type { ChainFault } from '../../journal/verify-chain.ts'
import { auditWhere } from '../audit-log/audit-filter.ts'
import { ENTRIES_PER_EXPORT, exportAuditLog } from '../audit-log/export-audit-log.ts'
import { followAuditLog } from '../audit-log/follow-audit-log.ts'
import { verifyAuditLog } from '../audit-log/verify-audit-log.ts'
import { AuditEntryType, AuditFilterInput } from './audit-entry.ts'

const auditList = defineList({
  model: 'JournalEntry',
  name: 'AuditEntry',
  node: AuditEntryType,
  sorts: { SEQ: { column: 'seq', type: 'integer', by: 'place in the log', unique: true } },
  defaultOrder: 'SEQ_ASC',
  facets: ['operation', 'resourceType', 'success', 'userId'],
})

const AuditFaultType = enumType<ChainFault>('AuditFault', 'How an audit log has been damaged.', {
  ALTERED: 'An entry was edited, moved or put in.',
  MISSING: 'An entry was removed.',
  CUT: 'The newest entries were removed, or replaced by others.',
})

const AuditVerificationType = builder
  .objectRef<Awaited<ReturnType<typeof verifyAuditLog>>>('AuditVerification')
  .implement({
    description: "The result of walking the audit log's hash chain.",
    fields: (t) => ({
      intact: t.boolean({ description: 'Whether no damage was found.', resolve: ({ broken }) => !broken }),
      entries: t.exposeInt('entries', { description: 'How many entries were found sound.' }),
      firstBrokenSeq: t.int({
        nullable: true,
        description: 'Where the damage begins.',
        resolve: ({ broken }) => broken?.seq,
      }),
      fault: t.field({
        type: AuditFaultType,
        nullable: true,
        description: 'What the damage is.',
        resolve: ({ broken }) => broken?.fault,
      }),
      checkpoint: t.exposeString('checkpoint', {
        nullable: true,
        description: 'Marks the end of an intact log. Keep it elsewhere, and give it to the next check.',
      }),
    }),
  })

const AuditExportType = builder
  .objectRef<Awaited<ReturnType<typeof exportAuditLog>>>('AuditExport')
  .implement({
    description: `Up to ${ENTRIES_PER_EXPORT} entries of the audit log, oldest first.`,
    fields: (t) => ({
      content: t.exposeString('content', { description: 'JSON Lines: one entry a line.' }),
      entries: t.exposeInt('entries', { description: 'How many lines it has.' }),
      next: t.exposeInt('next', {
        nullable: true,
        description: 'Pass it as `after` for more. Null at the end.',
      }),
      checkpoint: t.exposeString('checkpoint', {
        description: 'Marks the end of the log at this moment, for `verifyAuditLog`.',
      }),
    }),
  })

const authScopes = { permission: 'READ_AUDIT_LOG' } as const
const filter = { type: AuditFilterInput, description: 'Which entries to give. All by default.' }

builder.queryFields((t) => ({
  auditLog: t.field({
    type: auditList.connection,
    description: "The tenant's reads, changes and refusals.",
    authScopes,
    args: { ...auditList.args(t.arg), filter: t.arg(filter) },
    async resolve(_root, args, context) {
      await context.app.journal.flush(context.actor.tenantId)
      return auditList.page(context, args, auditWhere(context.actor, args.filter))
    },
  }),
  verifyAuditLog: t.field({
    type: AuditVerificationType,
    description: 'Finds an edited, removed or reordered entry and, given a checkpoint, a cut tail.',
    authScopes,
    args: { checkpoint: t.arg.string({ description: 'From an earlier check or export.' }) },
    resolve: (_root, { checkpoint }, { app, actor }) => verifyAuditLog(app, actor, checkpoint),
  }),
  exportAuditLog: t.field({
    type: AuditExportType,
    description: 'The audit log as a file, in parts, for a SIEM or an auditor.',
    authScopes,
    extensions: { audit: 'EXPORT' },
    args: { filter: t.arg(filter), after: t.arg.int({ description: 'Only entries with a higher seq.' }) },
    resolve: (_root, args, { app, actor }) => exportAuditLog(app, actor, args.filter, args.after),
  }),
}))

builder.subscriptionField('auditEntries', (t) =>
  t.field({
    type: AuditEntryType,
    description: 'Entries of the audit log as they are committed, in order.',
    authScopes,
    args: {
      filter: t.arg(filter),
      after: t.arg.int({ description: 'Resume after this seq. By default only new entries come.' }),
    },
    subscribe: (_root, args, context) => followAuditLog(context, args.filter, args.after),
    resolve: (entry: JournalEntry) => entry,
  }),
)
