import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { visibleScopes } from '../access/visible-scopes.ts'
import { orSkip } from '../platform/database/database.ts'
import { id, orDefault, parseInput, plainText } from '../platform/input.ts'
import type { AgentServices } from './agent-services.ts'

const COLUMNS = { USER: 'userId', INVESTIGATION: 'investigationId', MODEL: 'model' } as const

export type UsageGrouping = keyof typeof COLUMNS

const usageInput = z.object({
  userId: id.nullish(),
  investigationId: id.nullish(),
  model: plainText(200).nullish(),
  from: z.date().nullish(),
  to: z.date().nullish(),
  groupBy: orDefault(z.array(z.enum(['USER', 'INVESTIGATION', 'MODEL'])), []),
})

/** Totals of the actor's own model calls, those on their cases, and with READ_ALL all, most tokens first. */
export async function modelUsage(services: AgentServices, actor: Actor, input: z.input<typeof usageInput>) {
  const { userId, investigationId, model, from, to, groupBy } = parseInput(usageInput, input)
  const { cases, ownerId } = await visibleScopes(services, actor)
  const visible = [
    { investigationId: { in: [...cases.keys()] } },
    ...(actor.permissions.has('READ_ALL') ? [{ investigationId: null }] : []),
    ...(ownerId ? [{ investigationId: null, userId: ownerId }] : []),
  ]
  const by = [...new Set(groupBy)].map((grouping) => COLUMNS[grouping])
  const groups = await services.db.modelUsage.groupBy({
    by: ['tenantId', ...by],
    where: {
      tenantId: actor.tenantId,
      OR: visible,
      userId: orSkip(userId),
      investigationId: orSkip(investigationId),
      model: orSkip(model),
      createdAt: { gte: orSkip(from), lt: orSkip(to) },
    },
    _sum: { inputTokens: true, outputTokens: true, cost: true },
    _count: { _all: true, cost: true },
  })
  return groups
    .map(({ _sum, _count, ...group }) => ({
      ...group,
      calls: _count._all,
      unpricedCalls: _count._all - _count.cost,
      inputTokens: _sum.inputTokens ?? 0,
      outputTokens: _sum.outputTokens ?? 0,
      cost: _count.cost === _count._all ? _sum.cost : null,
    }))
    .sort((a, b) => b.inputTokens + b.outputTokens - a.inputTokens - a.outputTokens)
}

export type UsageTotal = Awaited<ReturnType<typeof modelUsage>>[number]
