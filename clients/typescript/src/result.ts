import { CasemindError, type WireError } from './errors.ts'

export interface WireResult<Data> {
  data?: Data | null | undefined
  errors?: readonly WireError[] | undefined
}

const withheld = new WeakMap<object, Set<string | number | undefined>>()

/** Tells a guarded field that the caller's role may not read from one that is simply empty. Both are null. */
export const isWithheld = <Parent extends object>(parent: Parent, field: keyof Parent & string) =>
  withheld.get(parent)?.has(field) ?? false

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

function markWithheld(data: unknown, { path = [], extensions }: WireError) {
  if (extensions?.code !== 'FORBIDDEN' || path.length < 2) return false
  const parent = path
    .slice(0, -1)
    .reduce((value, key) => (isObject(value) ? Reflect.get(value, key) : undefined), data)
  if (isObject(parent)) withheld.set(parent, (withheld.get(parent) ?? new Set()).add(path.at(-1)))
  return isObject(parent)
}

/** A withheld field does not fail the call; any other error does. */
export function dataOf<Data>({ data, errors = [] }: WireResult<Data>): Data {
  const failure = errors.find((error) => !markWithheld(data, error))
  if (failure || !data) throw new CasemindError(failure ?? { message: 'The server sent no data.' })
  return data
}
