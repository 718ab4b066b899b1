import type { RetentionMode } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { surveyPolicy } from '../retention/apply-retention.ts'
import {
  type Condition,
  conditionsOf,
  deleteRetentionPolicy,
  retentionPolicies,
  setRetentionPolicy,
} from '../retention/retention-policies.ts'

const RetentionModeType = enumType<RetentionMode>(
  'RetentionMode',
  'What happens to a record that has expired.',
  {
    SOFT: 'It is hidden from everyone, and its row is kept.',
    HARD: 'It is removed for good, with its vectors and the records that depend on it.',
  },
)

const SAYS = {
  resourceType: 'A record type, such as `Session` or `Investigation`, or `JournalEntry` for the audit log.',
  maxAgeDays: 'Days since the record, or any record that depends on it, last changed.',
  openCaseMaxAgeDays: 'The age for records of a case that is not closed. Null keeps those.',
  conditions: 'Only records that meet all of these expire.',
  field: 'An enumerated, boolean or numeric field, or `tags`.',
  oneOf: 'For all but a numeric field: it has one of these values.',
  below: 'For a numeric field: it is less than this.',
}

const RetentionConditionType = builder.objectRef<Condition>('RetentionCondition').implement({
  description: 'A test of one field of a record.',
  fields: (t) => ({
    field: t.exposeString('field', { description: SAYS.field }),
    oneOf: t.exposeStringList('oneOf', { nullable: true, description: SAYS.oneOf }),
    below: t.exposeFloat('below', { nullable: true, description: SAYS.below }),
  }),
})

const RetentionSurveyType = builder
  .objectRef<{ total: number; due: number; held: number }>('RetentionSurvey')
  .implement({
    description: 'What a policy would do if it ran now.',
    fields: (t) => ({
      total: t.exposeInt('total', { description: 'The records of its type.' }),
      due: t.exposeInt('due', { description: 'Those that it would remove.' }),
      held: t.exposeInt('held', { description: 'Those that have expired, and that a legal hold keeps.' }),
    }),
  })

const RetentionPolicyType = builder.prismaObject('RetentionPolicy', {
  description: 'How long a tenant keeps one type of record. A type with no policy is kept for ever.',
  fields: (t) => ({
    resourceType: t.exposeString('resourceType', { description: SAYS.resourceType }),
    maxAgeDays: t.exposeInt('maxAgeDays', { description: SAYS.maxAgeDays }),
    openCaseMaxAgeDays: t.exposeInt('openCaseMaxAgeDays', {
      nullable: true,
      description: SAYS.openCaseMaxAgeDays,
    }),
    mode: t.expose('mode', { type: RetentionModeType, description: 'What happens to an expired record.' }),
    conditions: t.field({
      type: [RetentionConditionType],
      description: SAYS.conditions,
      resolve: conditionsOf,
    }),
    survey: t.field({
      type: RetentionSurveyType,
      description: 'What it would do if it ran now.',
      resolve: (policy, _args, { app }) => surveyPolicy(app, policy),
    }),
  }),
})

const RetentionConditionInput = builder.inputType('RetentionConditionInput', {
  description: 'A test of one field of a record.',
  fields: (t) => ({
    field: t.string({ required: true, description: SAYS.field }),
    oneOf: t.stringList({ description: SAYS.oneOf }),
    below: t.float({ description: SAYS.below }),
  }),
})

const SetRetentionPolicyInput = builder.inputType('SetRetentionPolicyInput', {
  description: 'The policy for one type of record.',
  fields: (t) => ({
    resourceType: t.string({ required: true, description: SAYS.resourceType }),
    maxAgeDays: t.int({ required: true, description: SAYS.maxAgeDays }),
    openCaseMaxAgeDays: t.int({ description: SAYS.openCaseMaxAgeDays }),
    mode: t.field({ type: RetentionModeType, description: 'SOFT by default. The journal is always HARD.' }),
    conditions: t.field({ type: [RetentionConditionInput], description: SAYS.conditions }),
  }),
})

const authScopes = { permission: 'MANAGE_PRIVACY' } as const

builder.queryField('retentionPolicies', (t) =>
  t.field({
    type: [RetentionPolicyType],
    description: "The tenant's policies. The journal always has one: seven years by default.",
    authScopes,
    resolve: (_root, _args, { db, actor }) => retentionPolicies(db, actor.tenantId),
  }),
)

builder.mutationFields((t) => ({
  setRetentionPolicy: t.field({
    type: RetentionPolicyType,
    description: 'Sets or replaces the policy for one type. The RETENTION job applies it.',
    authScopes: { ...authScopes, anyPermission: ['DELETE_ANY'] },
    args: { input: t.arg({ type: SetRetentionPolicyInput, required: true, description: 'The policy.' }) },
    resolve: (_root, { input }, { app, actor }) => setRetentionPolicy(app, actor, input),
  }),
  deleteRetentionPolicy: t.string({
    description: 'Keeps a type of record for ever again, or the journal for seven years. Gives the type.',
    authScopes,
    args: { resourceType: t.arg.string({ required: true, description: "The policy's type." }) },
    resolve: (_root, { resourceType }, { app, actor }) => deleteRetentionPolicy(app, actor, resourceType),
  }),
}))
