import {
  type FieldNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql'
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../graphql/lists/page-request.ts'
import type { Fragments } from './check-shape.ts'

/** What a list with no page size, such as a case's members, is taken to hold. */
const UNPAGED_LENGTH = 5
const SIZE_ARGUMENTS = new Set(['first', 'last'])
const PAGE_FIELDS = new Set(['nodes', 'edges'])

type MaybeType = GraphQLNamedType | null | undefined

/** How many objects a valid operation would return if every page were full. */
export function queryCost(
  schema: GraphQLSchema,
  { operation, selectionSet, variableDefinitions = [] }: OperationDefinitionNode,
  fragments: Fragments,
  given: Readonly<Record<string, unknown>>,
): number {
  const variables = { ...given }
  for (const { variable, defaultValue } of variableDefinitions)
    if (defaultValue && !(variable.name.value in given))
      variables[variable.name.value] = valueFromASTUntyped(defaultValue)

  function pageSizeOf(field: FieldNode) {
    const sizes = (field.arguments ?? [])
      .filter(({ name }) => SIZE_ARGUMENTS.has(name.value))
      .map(({ value }) => valueFromASTUntyped(value, variables))
      .filter((size) => typeof size === 'number')
    // A size out of range is refused by its field, with a better message.
    return sizes.length ? Math.min(Math.max(0, ...sizes), MAX_PAGE_SIZE) : DEFAULT_PAGE_SIZE
  }

  function fieldCost(field: FieldNode, parent: MaybeType, pageSize: number) {
    const definition =
      (isObjectType(parent) || isInterfaceType(parent)) && parent.getFields()[field.name.value]
    if (!definition || !field.selectionSet) return 0
    const each = 1 + costOf(field.selectionSet, getNamedType(definition.type), pageSizeOf(field))
    if (!isListType(getNullableType(definition.type))) return each
    return (
      each *
      (PAGE_FIELDS.has(definition.name) && parent.name.endsWith('Connection') ? pageSize : UNPAGED_LENGTH)
    )
  }

  function costOf({ selections }: SelectionSetNode, type: MaybeType, pageSize: number): number {
    let cost = 0
    for (const selection of selections) {
      if (selection.kind === Kind.FIELD) cost += fieldCost(selection, type, pageSize)
      else {
        const fragment =
          selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value)
        const narrowed = fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : type
        if (fragment) cost += costOf(fragment.selectionSet, narrowed, pageSize)
      }
    }
    return cost
  }

  return costOf(selectionSet, schema.getRootType(operation), 1)
}
