import { z } from 'zod'
import { duration, integer, optional, text, url } from './setting.ts'

export const agentSettings = {
  openaiApiKey: text('OPENAI_API_KEY'),
  openaiBaseUrl: url('OPENAI_BASE_URL', 'http', 'https'),
  chatModel: text('CASEMIND_CHAT_MODEL'),
  fallbackModel: text('CASEMIND_FALLBACK_MODEL'),
  modelContextTokens: optional(
    'CASEMIND_MODEL_CONTEXT_TOKENS',
    'a whole number from 4096 up',
    z.string().transform(Number).pipe(z.int().min(4096)),
  ),
  modelRetries: integer('CASEMIND_MODEL_RETRIES', 2, 0, 10),
  modelTimeout: duration('CASEMIND_MODEL_TIMEOUT', '60s'),
  modelStallTimeout: duration('CASEMIND_MODEL_STALL_TIMEOUT', '20s'),
}
