import { createHash, timingSafeEqual } from 'node:crypto'
import type { JournalServices } from '../../journal/journal.ts'
import { unauthenticated } from '../../platform/errors.ts'
import { type Routes, sendJson } from '../http/route.ts'
import { readinessOf } from './readiness.ts'
import { sampleGauges } from './sample-gauges.ts'

const digest = (text: string) => createHash('sha256').update(text).digest()

export function monitoringRoutes(services: JournalServices): Routes {
  const { config, lifecycle, metrics } = services
  const readiness = readinessOf(services)
  sampleGauges(services, readiness)

  return {
    '/healthz': (_request, response) => sendJson(response, 200, { status: 'alive' }),
    async '/readyz'(_request, response) {
      const report = lifecycle.signal.aborted ? { status: 'unavailable', checks: [] } : await readiness()
      sendJson(response, report.status === 'unavailable' ? 503 : 200, report)
    },
    async '/metrics'(_request, response, { credential }) {
      if (
        config.metricsToken &&
        !timingSafeEqual(digest(config.metricsToken), digest(credential.token ?? ''))
      )
        throw unauthenticated('Send CASEMIND_METRICS_TOKEN in the header `Authorization: Bearer <token>`.')
      const text = await metrics.registry.metrics()
      response.writeHead(200, { 'content-type': metrics.registry.contentType }).end(text)
    },
  }
}
