import { z } from 'zod'
import { invalidInput } from './errors.ts'
import { isId } from './ids.ts'

/** Throws BAD_USER_INPUT, naming each wrong field by its path from the input. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data
  const issues = parsed.error.issues.slice(0, 20).map(({ path, message }) => ({
    path: path.map((part) => (typeof part === 'number' ? part : String(part))),
    message,
  }))
  throw invalidInput(issues)
}

export const MAX_TEXT_LENGTH = 100_000

/** Text that will be sealed. It is kept exactly as written, and any character is allowed. */
export const sealedText = (maxLength = MAX_TEXT_LENGTH) =>
  z
    .string()
    .max(maxLength, `must be at most ${maxLength} characters`)
    .refine((text) => /\S/.test(text), 'must not be empty')

/** One line for a plain column, where PostgreSQL takes neither NUL nor half of a surrogate pair. */
export const plainText = (maxLength: number) =>
  sealedText(maxLength)
    .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'must not hold control characters or a lone surrogate')
    .transform((text) => text.trim())

export const tags = z
  .array(plainText(100))
  .max(100, 'must hold at most 100 tags')
  .transform((list) => [...new Set(list)])

export const fraction = z.number().min(0, 'must be from 0 to 1').max(1, 'must be from 0 to 1')

const NO_ID = '00000000-0000-0000-0000-000000000000'

/** Text that is not an id becomes one that no record has, so it is NOT_FOUND like any other. */
export const id = z.string().transform((text) => (isId(text) ? text : NO_ID))

/** GraphQL sends a left-out field as undefined and a cleared one as null; both take the default. */
export const orDefault = <Value, Input>(schema: z.ZodType<Value, Input>, fallback: NoInfer<Value>) =>
  schema.nullish().transform((value) => value ?? fallback)
