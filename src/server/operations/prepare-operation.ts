import {
  type DocumentNode,
  type FieldNode,
  GraphQLError,
  type GraphQLSchema,
  getNamedType,
  getOperationAST,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  validate,
} from 'graphql'
import { LRUCache } from 'lru-cache'
import type { Config } from '../../platform/config.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { checkShape, type Fragments } from '../limits/check-shape.ts'
import { type Classifier, memoryTypeOf } from './classifiers.ts'

/** A valid operation within the limits of shape, with all that can be known of it before its variables. */
export interface Prepared {
  document: DocumentNode
  definition: OperationDefinitionNode
  fragments: Fragments
  /** The root fields' names, and a class for each. */
  fields: string[]
  classes: string[]
  memoryType: string | undefined
}

const MAX_TOKENS = 100_000
const CACHED_CHARACTERS = 1_000_000
const LONGEST_CACHED = 50_000

function parseWithinLimits(text: string) {
  try {
    return parse(text, { maxTokens: MAX_TOKENS })
  } catch (error) {
    if (error instanceof RangeError) throw limitExceeded('The query is nested too deeply to be read.')
    if (error instanceof GraphQLError && error.message.includes(`${MAX_TOKENS} tokens`))
      throw limitExceeded(`The query has more than ${MAX_TOKENS} tokens. Pass large inputs as variables.`)
    throw error
  }
}

function rootFieldsOf(set: SelectionSetNode | undefined, fragments: Fragments): FieldNode[] {
  return (set?.selections ?? []).flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return selection
    const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments.get(selection.name.value)
    return rootFieldsOf(fragment?.selectionSet, fragments)
  })
}

/** The function that it gives throws an AggregateError for a document that does not validate. */
export function operationPreparer(schema: GraphQLSchema, config: Config, classify: Classifier) {
  const cache = new LRUCache<string, Prepared>({
    maxSize: CACHED_CHARACTERS,
    maxEntrySize: LONGEST_CACHED,
    sizeCalculation: (_prepared, key) => key.length + 200,
  })

  function prepare(text: string, operationName: string | null | undefined): Prepared {
    const document = parseWithinLimits(text)
    const fragments = new Map(
      document.definitions.flatMap((each) =>
        each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [],
      ),
    )
    checkShape(document, fragments, config)
    const errors = validate(schema, document, undefined, { maxErrors: 20 })
    if (errors.length) throw new AggregateError(errors)
    const definition = getOperationAST(document, operationName)
    if (!definition)
      throw new GraphQLError('Give an operationName that names one operation of the document.', {
        extensions: { http: { status: 400 } },
      })

    const known = schema.getRootType(definition.operation)?.getFields()
    const selected = rootFieldsOf(definition.selectionSet, fragments).map(({ name }) => name.value)
    // Clients add __typename by themselves.
    const fields = selected.some((name) => name !== '__typename')
      ? selected.filter((name) => name !== '__typename')
      : selected
    const described = fields.map((name) => ({
      operation: definition.operation,
      name,
      returns: getNamedType(known?.[name]?.type)?.name ?? '',
    }))
    const classes = described.map((field) => classify(field) ?? 'admin')
    const [first] = described
    const isMemory = first && classes[0] !== 'admin' && classes[0] !== 'agent'
    const memoryType = isMemory ? memoryTypeOf(`${first.name} ${first.returns}`) : undefined
    return { document, definition, fragments, fields, classes, memoryType }
  }

  return (text: string, operationName: string | null | undefined) => {
    const key = `${operationName?.length ?? ''}:${operationName ?? ''}${text}`
    let prepared = cache.get(key)
    if (!prepared) {
      prepared = prepare(text, operationName)
      cache.set(key, prepared)
    }
    return prepared
  }
}
