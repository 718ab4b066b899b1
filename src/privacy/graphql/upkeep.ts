import { builder } from '../../graphql/builder.ts'
import { StatusType } from '../../recall/graphql/status.ts'
import { backupAgeSeconds, recordVerifiedBackup } from '../backup/verified-backups.ts'
import { rotateDataKey } from '../keys/rotate-data-key.ts'
import { rotateMasterKey } from '../keys/rotate-master-key.ts'
import { deleteTenant } from '../tenant/delete-tenant.ts'

builder.objectField(StatusType, 'backupAgeSeconds', (t) =>
  t.float({
    nullable: true,
    description: "The age of the server's last verified backup. Null when there is none.",
    resolve: async (_status, _args, { db }) => [await backupAgeSeconds(db)].find(Number.isFinite),
  }),
)

const DataKeyRotationType = builder
  .objectRef<Awaited<ReturnType<typeof rotateDataKey>>>('DataKeyRotation')
  .implement({
    description: "A finished change of a tenant's data key.",
    fields: (t) => ({
      version: t.exposeInt('version', { description: "The new key's number." }),
      resealed: t.exposeInt('resealed', { description: 'How many rows were sealed anew.' }),
    }),
  })

const RecordVerifiedBackupInput = builder.inputType('RecordVerifiedBackupInput', {
  description: 'An archive, as `casemind backup verify` reports it.',
  fields: (t) => ({
    id: t.id({ required: true, description: "The archive's id." }),
    createdAt: t.field({ type: 'DateTime', required: true, description: 'The instant that it shows.' }),
    operatorTenantId: t.id({ required: true, description: 'Shows that the archive is of this server.' }),
  }),
})

builder.mutationFields((t) => ({
  rotateDataKey: t.field({
    type: DataKeyRotationType,
    description:
      "Seals all of the tenant's data with a new key, while serving. If cut short, the RESUME job finishes it.",
    authScopes: { permission: 'MANAGE_TENANT' },
    resolve: (_root, _args, { app, actor }) => rotateDataKey(app, actor),
  }),
  rotateMasterKey: t.int({
    description: "Wraps every tenant's keys under the new master key, and gives the number of keys changed.",
    authScopes: { operator: true },
    resolve: (_root, _args, { app, actor }) => rotateMasterKey(app, actor),
  }),
  deleteTenant: t.int({
    description:
      'Removes a tenant for good, with its journal and its keys. Gives the number of rows deleted.',
    authScopes: { operator: true },
    extensions: { audit: 'DELETE' },
    args: {
      id: t.arg.id({ required: true, description: "The tenant's id." }),
      slug: t.arg.string({ required: true, description: 'Its slug, to confirm.' }),
    },
    resolve: (_root, args, { app, actor }) => deleteTenant(app, actor, args),
  }),
  recordVerifiedBackup: t.id({
    description:
      'Notes that an archive has been restored and checked, for `status.backupAgeSeconds`. Gives its id.',
    authScopes: { operator: true },
    args: { input: t.arg({ type: RecordVerifiedBackupInput, required: true, description: 'The archive.' }) },
    resolve: (_root, { input }, { app, actor }) =>
      recordVerifiedBackup(app, { ...actor, tenantId: actor.homeTenantId }, input),
  }),
}))
