import { Counter, Gauge, Histogram, Registry } from 'prom-client'
import type { Logger } from './logger.ts'
import { createSampler } from './sampled-gauges.ts'

// The alert thresholds, 50 ms and 100 ms, are bucket edges.
const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10]
const SLOW_SECONDS = [0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180]
const BYTES = [256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576, 8_388_608]
const SHARES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]

/** Every metric of one app. A label's values come from the code or the configuration, never from a client. */
export function createMetrics(log: Logger) {
  const registry = new Registry()
  const registers = [registry]
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]) =>
    new Counter({ name, help, labelNames, registers })
  const gauge = <Label extends string>(name: string, help: string, ...labelNames: Label[]) =>
    new Gauge({ name, help, labelNames, registers })
  const histogram = <Label extends string>(
    name: string,
    help: string,
    buckets: number[],
    ...labelNames: Label[]
  ) => new Histogram({ name, help, buckets, labelNames, registers })

  return {
    registry,
    sample: createSampler(registry, log),

    readLatency: histogram('memory_read_latency_seconds', 'Time to read memory.', SECONDS, 'memory_type'),
    writeLatency: histogram('memory_write_latency_seconds', 'Time to write memory.', SECONDS, 'memory_type'),
    relevance: histogram('memory_retrieval_relevance', 'Relevance of the hits that recall returned.', SHARES),
    accessViolations: counter('memory_access_violations_total', 'Attempts that the policy denied.'),
    encryptedOperations: counter(
      'memory_encrypted_operations_total',
      'Values sealed and opened.',
      'operation',
    ),

    requests: counter('casemind_requests_total', 'GraphQL operations.', 'class', 'type', 'transport'),
    requestErrors: counter('casemind_request_errors_total', 'Operations with an error.', 'class', 'code'),
    requestDuration: histogram(
      'casemind_request_duration_seconds',
      'Time to answer an operation.',
      SECONDS,
      'class',
    ),
    requestSize: histogram('casemind_request_size_bytes', 'Size of HTTP request bodies.', BYTES, 'route'),
    responseSize: histogram('casemind_response_size_bytes', 'Size of HTTP responses.', BYTES, 'route'),
    httpResponses: counter('casemind_http_responses_total', 'HTTP responses.', 'route', 'status'),
    inFlight: gauge('casemind_requests_in_flight', 'HTTP requests that are being answered.'),
    subscriptions: gauge('casemind_active_subscriptions', 'Open subscriptions.'),
    sockets: gauge('casemind_active_websockets', 'Open WebSocket connections.'),
    rateLimited: counter('casemind_rate_limited_total', 'Refusals by a rate limit or quota.', 'limit'),

    cacheRequests: counter('casemind_cache_requests_total', 'Cache lookups: hit or miss.', 'cache', 'result'),
    breakerState: gauge('casemind_breaker_state', '0 closed, 1 open, 2 half open.', 'dependency'),
    streamGaps: counter('casemind_stream_gaps_total', 'Times a reader was told that it had missed events.'),

    runs: counter('casemind_runs_total', 'Runs that ended.', 'status'),
    toolCalls: counter('casemind_tool_calls_total', 'Tool calls that ended.', 'tool', 'outcome'),
    modelLatency: histogram(
      'casemind_model_latency_seconds',
      'Length of model calls.',
      SLOW_SECONDS,
      'model',
    ),
    modelTokens: counter('casemind_model_tokens_total', 'Tokens: input or output.', 'model', 'direction'),
    modelCost: counter(
      'casemind_model_cost_total',
      'Cost of model calls, at the configured prices.',
      'model',
    ),
  }
}

export type Metrics = ReturnType<typeof createMetrics>
