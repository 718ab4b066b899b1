import { InvalidArgumentError, Option } from 'commander'

/** An option for a GraphQL enum, which may be typed in any case: `entities-csv`, `amber+strict`. */
export const choiceOf = (flags: string, description: string, values: string[]) =>
  new Option(flags, description).choices(values).argParser((typed) => {
    const value = typed.toUpperCase().replace(/[-+]/g, '_')
    if (!values.includes(value)) throw new InvalidArgumentError(`Allowed choices are ${values.join(', ')}.`)
    return value
  })
