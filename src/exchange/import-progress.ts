import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import type { ExchangeServices } from './exchange-services.ts'

const progress = z.object({
  stage: z.enum(['READING', 'STORING', 'COMPLETED', 'FAILED']),
  done: z.number(),
  total: z.number(),
})

export type ImportProgress = z.infer<typeof progress>

/** The client chooses the id, so it is bound to its user: nobody else can follow or disturb the stream. */
const streamOf = (actor: Actor, importId: string) =>
  `import:${actor.tenantId}:${actor.seal.hash('import', `${actor.userId} ${importId}`)}`

/** Progress is counts alone, so it needs no sealing. With no id, nobody is listening. */
export function progressReporter(
  { events }: ExchangeServices,
  actor: Actor,
  importId: string | null | undefined,
) {
  let seq = 0
  let latest: ImportProgress = { stage: 'READING', done: 0, total: 0 }
  return (change: Partial<ImportProgress>) => {
    latest = { ...latest, ...change }
    const last = latest.stage === 'COMPLETED' || latest.stage === 'FAILED'
    if (importId)
      events.append(streamOf(actor, importId), { seq: ++seq, payload: JSON.stringify(latest), last })
  }
}

/** From the start, whether the import has begun, is under way or has lately ended. */
export async function* followImport(
  { events }: ExchangeServices,
  actor: Actor,
  importId: string,
  signal: AbortSignal,
) {
  for await (const page of events.read(streamOf(actor, importId), 0, signal)) {
    for (const { payload } of page.events) yield progress.parse(JSON.parse(payload))
  }
}
