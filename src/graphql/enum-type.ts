import { builder } from './builder.ts'

const keysOf = <Key extends string>(record: Record<Key, unknown>) =>
  Object.keys(record).filter((key): key is Key => key in record)

/**
 * A GraphQL enum from the meaning of each value. Name the Prisma enum as the type argument, and a
 * value without a description fails to compile: `enumType<Tlp>('Tlp', '…', { CLEAR: '…' })`.
 */
export function enumType<Value extends string>(
  name: string,
  description: string,
  meanings: Record<Value, string>,
) {
  const values: Record<string, { value: Value; description: string }> = Object.fromEntries(
    keysOf(meanings).map((value) => [value, { value, description: meanings[value] }]),
  )
  return builder.enumType(name, { description, values })
}
