import { getNamedType, isAbstractType, isLeafType, isRequiredArgument } from 'graphql'
import { schema } from '#src/app.js'

export const rootFields = (kind) => schema.getRootType(kind).getFields()

/** These say who made a record or where it lies in a list. They hold no record's text. */
const PASSED_OVER = new Set(['User', 'PageInfo'])
const NESTED_ARGUMENTS = { asOf: '"2999-01-01T00:00:00Z"' }

/** Every field of a type, and of the records `depth` links away. Wrappers such as connections cost no depth. */
function everything(type, depth, trail = []) {
  if (isAbstractType(type)) {
    const fragments = schema
      .getPossibleTypes(type)
      .map((member) => `... on ${member} ${everything(member, depth, trail)}`)
    return `{ ${fragments.join(' ')} }`
  }
  const isRecord = type.getInterfaces().some(({ name }) => name === 'Record')
  const fields = Object.values(type.getFields()).flatMap(({ name, args, type: wrapped }) => {
    const required = args
      .filter(isRequiredArgument)
      .map((arg) => `${arg.name}: ${NESTED_ARGUMENTS[arg.name]}`)
    // Members of an interface may give one name different types, so each gets its own alias.
    const field = `${type.getInterfaces().length && !trail.length ? `${type}_${name}: ` : ''}${name}${required.length ? `(${required})` : ''}`
    const inner = getNamedType(wrapped)
    if (isLeafType(inner)) return field
    if (PASSED_OVER.has(inner.name) || inner.name.endsWith('Edge') || (isRecord && !depth)) return []
    return `${field} ${everything(inner, depth - Number(isRecord), [...trail, type])}`
  })
  return `{ __typename ${fields.join(' ')} }`
}

/** A document that passes all of a root field's arguments as variables and, by default, selects all that it can. */
export function operation(kind, name, selection) {
  const { args, type } = rootFields(kind)[name]
  const named = getNamedType(type)
  const list = (each) => (args.length ? `(${args.map(each).join(', ')})` : '')
  const selected = isLeafType(named) ? '' : (selection ?? everything(named, isAbstractType(named) ? 0 : 1))
  return `${kind}${list((arg) => `$${arg.name}: ${arg.type}`)} { ${name}${list((arg) => `${arg.name}: $${arg.name}`)} ${selected} }`
}
