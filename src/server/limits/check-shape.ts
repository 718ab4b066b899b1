import { type DocumentNode, type FragmentDefinitionNode, Kind, type SelectionSetNode, visit } from 'graphql'
import type { Config } from '../../platform/config.ts'
import { limitExceeded } from '../../platform/errors.ts'

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>

/** Fragments that each spread the next twice make a short document a vast one. */
const MAX_EXPANSION = 10
const MAX_VARIABLE_DEPTH = 64

const exceeded = (what: string, limit: number) =>
  limitExceeded(`The query has more than ${limit} ${what}. Split it into smaller ones.`)

/** Runs before validation, whose time grows with the square of the fields, and so on a document that may be invalid. */
export function checkShape(document: DocumentNode, fragments: Fragments, config: Config) {
  const { maxQueryFields, maxQueryDepth, maxQueryAliases } = config
  let [written, expanded, aliases] = [0, 0, 0]
  visit(document, {
    SelectionSet({ selections }) {
      written += selections.length
      if (written > maxQueryFields) throw exceeded('fields', maxQueryFields)
    },
  })

  const entered = new Set<SelectionSetNode>()
  function walk(set: SelectionSetNode | undefined, depth: number) {
    if (!set || entered.has(set)) return
    if (depth > maxQueryDepth) throw exceeded('levels of depth', maxQueryDepth)
    entered.add(set)
    for (const selection of set.selections) {
      if (++expanded > maxQueryFields * MAX_EXPANSION)
        throw exceeded('fields once its fragments are spread', maxQueryFields * MAX_EXPANSION)
      if (selection.kind === Kind.FRAGMENT_SPREAD)
        walk(fragments.get(selection.name.value)?.selectionSet, depth)
      else if (selection.kind === Kind.INLINE_FRAGMENT) walk(selection.selectionSet, depth)
      else {
        if (selection.alias && ++aliases > maxQueryAliases) throw exceeded('aliases', maxQueryAliases)
        // The standard introspection query is deep, and validation has a depth rule of its own for it.
        walk(
          selection.selectionSet,
          selection.name.value.startsWith('__') ? Number.NEGATIVE_INFINITY : depth + 1,
        )
      }
    }
    entered.delete(set)
  }

  for (const definition of document.definitions) {
    aliases = 0
    // A fragment's depth is counted where it is spread.
    if (definition.kind === Kind.FRAGMENT_DEFINITION) walk(definition.selectionSet, Number.NEGATIVE_INFINITY)
    if (definition.kind === Kind.OPERATION_DEFINITION) walk(definition.selectionSet, 1)
  }
}

/** Everything that reads a variable recurses into it, and would overflow the stack. */
export function checkNesting(value: unknown, depth = 0) {
  if (typeof value !== 'object' || value === null) return
  if (depth > MAX_VARIABLE_DEPTH)
    throw limitExceeded(`A variable is nested more than ${MAX_VARIABLE_DEPTH} levels deep.`)
  const isUpload = 'arrayBuffer' in value && typeof value.arrayBuffer === 'function'
  if (!isUpload) for (const child of Object.values(value)) checkNesting(child, depth + 1)
}
