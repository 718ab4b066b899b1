import { z } from 'zod'
import type { RunEvent } from './run-event.ts'

/** A list of what may pass, so that a field added to an event stays out until it is named here. */
export const lifecycleEvent = z.object({
  type: z.string(),
  runId: z.string(),
  seq: z.number(),
  at: z.number(),
  model: z.string().optional(),
  tool: z.string().optional(),
  server: z.string().optional(),
  workflow: z.string().optional(),
  node: z.string().optional(),
  code: z.string().optional(),
  latencyMs: z.number().optional(),
  inputTokens: z.number().optional(),
  outputTokens: z.number().optional(),
  cost: z.number().nullish(),
})

/** What dashboards and logs may know of an event: names from the code or configuration, ids and numbers. */
export const lifecycleEventOf = (event: RunEvent) =>
  lifecycleEvent.parse({
    ...event,
    ...('usage' in event && event.usage),
    ...('madeUp' in event && event.madeUp && { tool: 'unknown' }),
  })
