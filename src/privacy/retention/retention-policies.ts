import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import type { RetentionPolicy } from '../../generated/prisma/client.ts'
import { RetentionMode } from '../../generated/prisma/enums.ts'
import type { Column } from '../../platform/database/catalogue.ts'
import type { Db } from '../../platform/database/database.ts'
import { badInput, notFound } from '../../platform/errors.ts'
import { orDefault, parseInput, plainText } from '../../platform/input.ts'
import type { PrivacyServices } from '../privacy-services.ts'

const JOURNAL = 'JournalEntry'
const SEVEN_YEARS = 2557
const SHORTEST_JOURNAL_DAYS = 30

const condition = z.object({
  field: plainText(100),
  oneOf: z.array(plainText(100)).min(1).max(100).nullish(),
  below: z.number().nullish(),
})

export type Condition = z.infer<typeof condition>

export const conditionsOf = (policy: RetentionPolicy) => z.array(condition).parse(policy.conditions)

/** A tenant's policies, with the journal's default unless it has set its own. */
export async function retentionPolicies(db: Db, tenantId: string): Promise<RetentionPolicy[]> {
  const policies = await db.retentionPolicy.findMany({
    where: { tenantId },
    orderBy: { resourceType: 'asc' },
  })
  if (policies.some((policy) => policy.resourceType === JOURNAL)) return policies
  const journal = { resourceType: JOURNAL, maxAgeDays: SEVEN_YEARS, openCaseMaxAgeDays: null, conditions: [] }
  return [...policies, { tenantId, mode: 'HARD', ...journal }]
}

const isNumeric = ({ type }: Column) => type === 'float8' || type === 'int4'
const choicesOf = ({ type, values }: Column) => (type === 'bool' ? ['true', 'false'] : values)
const isTestable = (column: Column) => isNumeric(column) || choicesOf(column) || column.name === 'tags'

function checkCondition(columns: Column[], { field, oneOf, below }: Condition, path: string) {
  const testable = columns.filter(isTestable)
  const column = testable.find(({ name }) => name === field)
  if (!column)
    throw badInput(`${path}.field`, `must be one of ${testable.map(({ name }) => name).join(', ')}`)
  const [wanted, given, other] = isNumeric(column) ? ['below', below, oneOf] : ['oneOf', oneOf, below]
  if (given == null || other != null) throw badInput(path, `takes ${wanted}, and that alone, for ${field}`)
  const choices = choicesOf(column)
  if (choices && oneOf?.some((value) => !choices.includes(value))) {
    throw badInput(`${path}.oneOf`, `must be among ${choices.join(', ')}`)
  }
}

const days = z.int().min(0, 'must not be negative').max(36_500, 'must be at most 36500')

const setRetentionPolicyInput = z
  .object({
    resourceType: z.string(),
    maxAgeDays: days,
    openCaseMaxAgeDays: days.nullish().transform((value) => value ?? null),
    mode: z.enum(RetentionMode).nullish(),
    conditions: orDefault(z.array(condition).max(20), []),
  })
  .refine((policy) => (policy.openCaseMaxAgeDays ?? policy.maxAgeDays) >= policy.maxAgeDays, {
    path: ['openCaseMaxAgeDays'],
    error: 'must be at least maxAgeDays',
  })

function checkPolicy({ recordTables }: PrivacyServices, policy: z.output<typeof setRetentionPolicyInput>) {
  const { resourceType, maxAgeDays, openCaseMaxAgeDays, mode, conditions } = policy
  if (resourceType === JOURNAL) {
    if (maxAgeDays < SHORTEST_JOURNAL_DAYS) {
      throw badInput('maxAgeDays', `must be at least ${SHORTEST_JOURNAL_DAYS} for the journal`)
    }
    if (mode === 'SOFT' || conditions.length || openCaseMaxAgeDays !== null) {
      throw badInput('resourceType', 'takes maxAgeDays alone: a chain can only lose its oldest entries')
    }
    return
  }
  const records = recordTables.find(({ name }) => name === resourceType)
  if (!records) {
    const types = [...recordTables.map(({ name }) => name), JOURNAL].sort()
    throw badInput('resourceType', `must be one of ${types.join(', ')}`)
  }
  for (const [index, each] of conditions.entries())
    checkCondition(records.columns, each, `conditions.${index}`)
}

export async function setRetentionPolicy(
  services: PrivacyServices,
  actor: Actor,
  input: z.input<typeof setRetentionPolicyInput>,
) {
  requirePermission(actor, 'MANAGE_PRIVACY')
  requirePermission(actor, 'DELETE_ANY')
  const policy = parseInput(setRetentionPolicyInput, input)
  checkPolicy(services, policy)
  const key = { tenantId: actor.tenantId, resourceType: policy.resourceType }
  const mode = policy.mode ?? (policy.resourceType === JOURNAL ? 'HARD' : 'SOFT')
  const conditions = policy.conditions.map(({ field, oneOf = null, below = null }) => ({
    field,
    oneOf,
    below,
  }))
  return services.journal.write(actor, async (write) => {
    await write.db.retentionPolicy.deleteMany({ where: key })
    write.updated('RetentionPolicy', { id: key.tenantId }, { id: key.tenantId }, [key.resourceType])
    return write.db.retentionPolicy.create({ data: { ...policy, ...key, mode, conditions } })
  })
}

export async function deleteRetentionPolicy({ journal }: PrivacyServices, actor: Actor, given: string) {
  requirePermission(actor, 'MANAGE_PRIVACY')
  const { tenantId } = actor
  return journal.write(actor, async (write) => {
    const policies = await write.db.retentionPolicy.findMany({ where: { tenantId } })
    const resourceType = policies.find((policy) => policy.resourceType === given)?.resourceType
    if (!resourceType) throw notFound('RetentionPolicy', '')
    await write.db.retentionPolicy.deleteMany({ where: { tenantId, resourceType } })
    write.updated('RetentionPolicy', { id: tenantId }, { id: tenantId }, [resourceType])
    return resourceType
  })
}
