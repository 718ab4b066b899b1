import { InvalidArgumentError, Option } from 'commander'

/** Reads a value of a GraphQL enum, which may be typed in any case: `entities-csv`, `amber+strict`. */
export const oneOf = (values: readonly string[]) => (typed: string) => {
  const value = typed.toUpperCase().replace(/[-+]/g, '_')
  if (!values.includes(value)) throw new InvalidArgumentError(`Allowed choices are ${values.join(', ')}.`)
  return value
}

export const choiceOf = (flags: string, description: string, values: readonly string[]) =>
  new Option(flags, description).choices(values).argParser(oneOf(values))
