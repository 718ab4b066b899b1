import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { id } from '../../platform/input.ts'
import { type ErasureReport, eraseUser, reportOn } from '../erasure/erase-user.ts'
import { LegalHoldType } from './legal-hold.ts'

const ErasureStatusType = enumType<ErasureReport['status']>('ErasureStatus', 'Where an erasure stands.', {
  PLANNED: 'A dry run: nothing was changed.',
  HELD: 'A legal hold stops it.',
  UNFINISHED: 'Under way, or cut short. The RESUME job or another `eraseUser` finishes it.',
  COMPLETED: 'Every step is done.',
})

const ErasureStepType = builder.objectRef<ErasureReport['steps'][number]>('ErasureStep').implement({
  description: 'One step of an erasure.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'What it does, such as `delete Message`.' }),
    affected: t.exposeInt('affected', { description: 'How many rows, logs or stores it changed, or would.' }),
  }),
})

const ErasureReportType = builder.objectRef<ErasureReport>('ErasureReport').implement({
  description: "What a user's erasure did, or would do.",
  fields: (t) => ({
    userId: t.exposeID('userId', { description: 'The user.' }),
    status: t.expose('status', { type: ErasureStatusType, description: 'Where it stands.' }),
    steps: t.expose('steps', { type: [ErasureStepType], description: 'The steps, in order.' }),
    legalHolds: t.expose('legalHolds', { type: [LegalHoldType], description: 'The holds that stop it.' }),
  }),
})

builder.queryField('erasure', (t) =>
  t.field({
    type: ErasureReportType,
    nullable: true,
    description: "The report of a user's erasure. Null if none has begun.",
    authScopes: { permission: 'MANAGE_PRIVACY' },
    args: { userId: t.arg.id({ required: true, description: 'The user.' }) },
    async resolve(_root, { userId }, { app, db, actor }) {
      const erasure = await db.erasure.findFirst({
        where: { tenantId: actor.tenantId, userId: id.parse(userId) },
      })
      return erasure && reportOn(app, erasure)
    },
  }),
)

builder.mutationField('eraseUser', (t) =>
  t.field({
    type: ErasureReportType,
    description:
      "Deletes a user's personal data and what was derived from it, for good. Case records stay, without their author.",
    authScopes: { permission: 'MANAGE_PRIVACY' },
    extensions: { audit: 'DELETE' },
    args: {
      userId: t.arg.id({ required: true, description: 'The user.' }),
      dryRun: t.arg.boolean({ description: 'True only counts. False by default.' }),
    },
    resolve: (_root, { userId, dryRun }, { app, actor }) => eraseUser(app, actor, userId, dryRun ?? false),
  }),
)
