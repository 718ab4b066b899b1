import type { Config } from '../../platform/config.ts'
import { newId } from '../../platform/ids.ts'
import type { Limit } from '../../platform/limiter/limiter.ts'
import type { Platform } from '../../platform/platform.ts'
import type { ChatModel, Prompt } from './chat-model.ts'
import type { TokenUsage } from './chat-types.ts'

interface Payer {
  tenantId: string
  userId: string
}

export interface Usage extends TokenUsage {
  /** Null when a model has no configured price. */
  cost: number | null
}

export function priced({ modelPrices }: Config, model: string, usage: TokenUsage): Usage {
  const price = modelPrices.get(model)
  const cost = price ? (usage.inputTokens * price.input + usage.outputTokens * price.output) / 1e6 : null
  return { ...usage, cost }
}

const tokenQuota = (config: Config): Limit => ({
  name: 'model-tokens',
  points: config.tenantDailyTokens,
  seconds: 86_400,
})

export async function requireTokenQuota({ config, limiter }: Platform, tenantId: string) {
  if (config.rateLimits) await limiter.check(tokenQuota(config), tenantId)
}

/** Keeps what one model call used, for the `usage` query and the tenant's quota. */
export async function charge(
  { db, config, limiter }: Platform,
  { tenantId, userId, investigationId }: Payer & { investigationId: string | null },
  { model, inputTokens, outputTokens, cost }: Usage & { model: string },
) {
  // A call can outlast the erasure of its user or its tenant, and must bring neither back.
  const recorded = db.$executeRaw`
    INSERT INTO "ModelUsage"
      (id, "tenantId", "userId", "investigationId", model, "inputTokens", "outputTokens", cost, "createdAt")
    SELECT ${newId()}, id, nullif(${userId}, (SELECT "userId" FROM "Erasure" WHERE "userId" = ${userId})),
      ${investigationId}, ${model}, ${inputTokens}, ${outputTokens}, ${cost}, ${new Date().toISOString()}::timestamptz
    FROM "Tenant" WHERE id = ${tenantId}`
  await Promise.all([recorded, limiter.charge(tokenQuota(config), tenantId, inputTokens + outputTokens)])
}

/** The model for work outside a run. Each completion is charged, and is RATE_LIMITED beyond the tenant's quota. */
export function chargedTo(
  platform: Platform,
  chat: ChatModel,
  { tenantId, userId }: Payer,
  investigationId: string | null = null,
): ChatModel {
  const onUsage: Prompt['onUsage'] = (model, tokens) => {
    const usage = priced(platform.config, model, tokens)
    if (usage.cost !== null) platform.metrics.modelCost.inc({ model }, usage.cost)
    return charge(platform, { tenantId, userId, investigationId }, { ...usage, model })
  }
  return {
    ...chat,
    async complete(prompt) {
      await requireTokenQuota(platform, tenantId)
      return chat.complete({ ...prompt, onUsage })
    },
    async completeJson(prompt) {
      await requireTokenQuota(platform, tenantId)
      return chat.completeJson({ ...prompt, onUsage })
    },
  }
}
