import { AsyncLocalStorage } from 'node:async_hooks'
import { type Context, ROOT_CONTEXT, SpanStatusCode, trace } from '@opentelemetry/api'
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http'
import { resourceFromAttributes } from '@opentelemetry/resources'
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base'
import { describeError } from './describe-error.ts'
import type { Tracer } from './tracer.ts'

const TRACEPARENT = /^00-([0-9a-f]{32})-([0-9a-f]{16})-([0-9a-f]{2})$/
const EXPORT_TIMEOUT_MS = 3000

/** Registers nothing globally, so it cannot disturb a program that embeds Casemind and traces too. */
export function openTelemetry(endpoint: string, serviceName: string): Tracer {
  const exporter = new OTLPTraceExporter({
    url: `${endpoint.replace(/\/$/, '')}/v1/traces`,
    timeoutMillis: EXPORT_TIMEOUT_MS,
  })
  const provider = new BasicTracerProvider({
    resource: resourceFromAttributes({ 'service.name': serviceName }),
    spanProcessors: [new BatchSpanProcessor(exporter)],
  })
  const tracer = provider.getTracer('casemind')
  const current = new AsyncLocalStorage<Context>()

  return {
    async span(name, attributes, work) {
      const parent = current.getStore() ?? ROOT_CONTEXT
      const span = tracer.startSpan(name, { attributes }, parent)
      try {
        return await current.run(trace.setSpan(parent, span), work)
      } catch (error) {
        const { code, type } = describeError(error)
        span.setStatus({ code: SpanStatusCode.ERROR }).setAttribute('error.type', code ?? type)
        throw error
      } finally {
        span.end()
      }
    },
    resume(traceparent, work) {
      const [, traceId, spanId, flags = ''] = TRACEPARENT.exec(traceparent ?? '') ?? []
      if (!traceId || !spanId) return current.run(ROOT_CONTEXT, work)
      const remote = { traceId, spanId, traceFlags: Number.parseInt(flags, 16), isRemote: true }
      return current.run(trace.setSpanContext(ROOT_CONTEXT, remote), work)
    },
    // A collector that is away must not hold up a shutdown.
    close: () => provider.shutdown().catch(() => {}),
  }
}
