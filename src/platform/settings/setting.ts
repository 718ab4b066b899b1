import { z } from 'zod'

export interface Setting<Value> {
  /** The environment variable. */
  name: string
  /** What the variable takes, completing "NAME must be …". */
  takes: string
  /** Parses the variable's text, which is undefined when the variable is unset or empty. */
  schema: z.ZodType<Value, string | undefined>
  /** The default as an operator would write it. */
  fallback?: string
}

export const optional = <Value>(
  name: string,
  takes: string,
  schema: z.ZodType<Value, string>,
): Setting<Value | undefined> => ({ name, takes, schema: schema.optional() })

export const withDefault = <Value>(
  name: string,
  takes: string,
  schema: z.ZodType<Value, string>,
  fallback: string,
): Setting<Value> => ({ name, takes, schema: z.string().default(fallback).pipe(schema), fallback })

export const text = (name: string) => optional(name, 'text', z.string())

export const integer = (name: string, fallback: number, min = 1, max = Number.MAX_SAFE_INTEGER) =>
  withDefault(
    name,
    max === Number.MAX_SAFE_INTEGER
      ? `a whole number from ${min} up`
      : `a whole number from ${min} to ${max}`,
    z.string().regex(/^\d+$/).transform(Number).pipe(z.number().min(min).max(max)),
    String(fallback),
  )

export const choice = <const Value extends string>(name: string, values: Value[], fallback: NoInfer<Value>) =>
  withDefault(name, `one of ${values.join(', ')}`, z.string().pipe(z.enum(values)), fallback)

export const toggle = (name: string, fallback: 'on' | 'off') =>
  withDefault(name, 'on or off', z.stringbool(), fallback)

export const url = (name: string, ...protocols: string[]) =>
  optional(
    name,
    `a URL that starts with ${protocols.map((protocol) => `${protocol}://`).join(' or ')}`,
    z.string().refine((value) => protocols.some((protocol) => URL.parse(value)?.protocol === `${protocol}:`)),
  )

const DAY_MS = 86_400_000
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: DAY_MS }

/** Rounded, since `1.005s` is no whole number in floating point, and `AbortSignal.timeout` takes no other. */
const milliseconds = (most: number) =>
  z
    .string()
    .transform((value) => Number.parseFloat(value) * (UNIT_MS[value.replace(/^\d+(\.\d+)?/, '')] ?? 0))
    .transform((exact) => Math.round(exact))
    .pipe(z.number().positive().max(most))

/** The value is in milliseconds. */
export const duration = (name: string, fallback: string) =>
  withDefault(
    name,
    'a duration with a unit, such as 500ms, 30s, 15m, 8h or 7d',
    milliseconds(Number.MAX_SAFE_INTEGER),
    fallback,
  )

/** A duration for a timer. Node fires one of more than 24.8 days at once. */
export const timeout = (name: string, fallback: string) =>
  withDefault(
    name,
    'a duration with a unit, such as 500ms, 30s or 15m, of at most 24d',
    milliseconds(24 * DAY_MS),
    fallback,
  )

export const json = <Value>(name: string, takes: string, schema: z.ZodType<Value>, fallback: string) =>
  withDefault(
    name,
    `JSON: ${takes}`,
    z
      .string()
      .transform((value, context): unknown => {
        try {
          return JSON.parse(value)
        } catch {
          context.addIssue('is not JSON')
          return z.NEVER
        }
      })
      .pipe(schema),
    fallback,
  )
