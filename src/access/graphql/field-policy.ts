import type { GuardedField } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { type FieldRule, fieldRules, setFieldPolicy } from '../field-policies.ts'
import { RoleType } from './enums.ts'

const GuardedFieldType = enumType<GuardedField>(
  'GuardedField',
  'The text of one kind of record, which only some roles may read. A field names its guard in its description.',
  {
    INVESTIGATION_SUMMARY: "A case's summary and resolution.",
    TIMELINE_EVENT_DESCRIPTION: 'The text of timeline events.',
    ENTITY_VALUE: 'The values, notes and relations of entities.',
    FACT_STATEMENT: 'The text of facts about entities.',
    HYPOTHESIS_STATEMENT: 'The text of hypotheses.',
    EVIDENCE_CONTENT: 'The content and source of evidence.',
    ACTION_DESCRIPTION: 'The text of response actions.',
    DECISION_STATEMENT: 'The text of decisions.',
    KNOWLEDGE_CONTENT: 'The text of knowledge.',
    EPISODE_TASK: 'The text of episodes.',
    STORE_ITEM_VALUE: 'The keys and values of the store.',
  },
)

const FieldPolicyType = builder.objectRef<FieldRule>('FieldPolicy').implement({
  description:
    'Who reads one guarded field: in queries, search, recall, context, tools, exports and streams.',
  fields: (t) => ({
    field: t.expose('field', { type: GuardedFieldType, description: 'The guarded field.' }),
    roles: t.expose('roles', { type: [RoleType], description: 'The roles that read it.' }),
    isDefault: t.exposeBoolean('isDefault', { description: 'True until the tenant sets roles of its own.' }),
  }),
})

const SetFieldPolicyInput = builder.inputType('SetFieldPolicyInput', {
  description: 'The roles that are to read one guarded field.',
  fields: (t) => ({
    field: t.field({ type: GuardedFieldType, required: true, description: 'The guarded field.' }),
    roles: t.field({
      type: [RoleType],
      description: 'Empty for nobody. Leave it out for the default: the roles with READ_SENSITIVE.',
    }),
  }),
})

builder.queryField('fieldPolicies', (t) =>
  t.field({
    type: [FieldPolicyType],
    description: "Every guarded field, with the tenant's roles that read it.",
    authScopes: { signedIn: true },
    extensions: { audit: false },
    resolve: (_root, _args, { db, actor }) => fieldRules(db, actor.tenantId),
  }),
)

builder.mutationField('setFieldPolicy', (t) =>
  t.field({
    type: FieldPolicyType,
    description:
      'Tightens or relaxes who reads a guarded field. It takes effect at once, on open streams too.',
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { input: t.arg({ type: SetFieldPolicyInput, required: true, description: 'The policy.' }) },
    resolve: (_root, { input }, { app, actor }) => setFieldPolicy(app, actor, input),
  }),
)
