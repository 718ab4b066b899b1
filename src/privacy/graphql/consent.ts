import { requireSelfOrPrivacy } from '../../access/actor.ts'
import { requireUser } from '../../access/users.ts'
import type { ConsentPurpose } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { orSkip } from '../../platform/database/database.ts'
import { recordConsent } from '../personal/record-consent.ts'

const ConsentPurposeType = enumType<ConsentPurpose>('ConsentPurpose', "A use of a user's conversations.", {
  LEARNING:
    'Casemind learns memories and facts from them. Allowed until refused; a refusal forgets those memories.',
  QUALITY_REVIEW: 'The organisation reads them to judge the assistant. Casemind only keeps the answer.',
  MODEL_TRAINING: 'The organisation trains models on them. Casemind only keeps the answer.',
})

const ConsentType = builder.prismaObject('Consent', {
  description: "One answer of a user's. The newest for a purpose stands.",
  fields: (t) => ({
    id: t.exposeID('id', { description: "The answer's id." }),
    purpose: t.expose('purpose', { type: ConsentPurposeType, description: 'What it is about.' }),
    granted: t.exposeBoolean('granted', { description: 'False for a refusal or a withdrawal.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was recorded.' }),
  }),
})

const consentList = defineList({
  model: 'Consent',
  node: ConsentType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was recorded' } },
  defaultOrder: 'CREATED_AT_DESC',
})

const WHOSE = "Whose: yours by default. Another user's takes MANAGE_PRIVACY."

builder.queryField('consents', (t) =>
  t.field({
    type: consentList.connection,
    description: "A user's answers over time.",
    authScopes: { anyPermission: ['READ_OWN', 'MANAGE_PRIVACY'] },
    args: {
      ...consentList.args(t.arg),
      userId: t.arg.id({ description: WHOSE }),
      purpose: t.arg({ type: ConsentPurposeType, description: 'Only answers about this.' }),
    },
    async resolve(_root, args, context) {
      const { db, actor } = context
      requireSelfOrPrivacy(actor, args.userId ?? actor.userId, 'READ_OWN')
      const user = await requireUser(db, actor, args.userId ?? actor.userId)
      return consentList.page(context, args, { userId: user.id, purpose: orSkip(args.purpose) })
    },
  }),
)

const RecordConsentInput = builder.inputType('RecordConsentInput', {
  description: "A user's answer about one purpose.",
  fields: (t) => ({
    userId: t.id({ description: WHOSE }),
    purpose: t.field({ type: ConsentPurposeType, required: true, description: 'What it is about.' }),
    granted: t.boolean({ required: true, description: 'False refuses or withdraws.' }),
  }),
})

builder.mutationField('recordConsent', (t) =>
  t.field({
    type: ConsentType,
    description: 'Records a grant or a refusal, with its time. Earlier answers are kept.',
    authScopes: { anyPermission: ['WRITE_OWN', 'MANAGE_PRIVACY'] },
    args: { input: t.arg({ type: RecordConsentInput, required: true, description: 'The answer.' }) },
    resolve: (_root, { input }, { app, actor }) => recordConsent(app, actor, input),
  }),
)
