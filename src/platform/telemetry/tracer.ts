/** Ids, counts and names from the code or the configuration. Never case text. */
type SpanAttributes = Record<string, string | number | boolean>

export interface Tracer {
  /** Runs `work` in a span, which is a child of the span that the caller is in. */
  span<Result>(name: string, attributes: SpanAttributes, work: () => Promise<Result>): Promise<Result>
  /** Runs `work` as part of the trace that a W3C `traceparent` header names. */
  resume<Result>(traceparent: string | undefined, work: () => Result): Result
  close(): Promise<void>
}

export const noTracer: Tracer = {
  span: (_name, _attributes, work) => work(),
  resume: (_traceparent, work) => work(),
  close: async () => {},
}
