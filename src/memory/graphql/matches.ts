import type { ArgBuilder, ObjectRef, OutputRef } from '@pothos/core'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import type { Match, Matches } from '../find-similar.ts'

/** The result type of a search within one kind of record. */
export function defineMatches<Row extends object>(name: string, node: ObjectRef<SchemaTypes, Row>) {
  const type: OutputRef<object> = node
  const match = builder.objectRef<Match<object>>(`${name}Match`).implement({
    description: `One ${name} that a search found.`,
    fields: (t) => ({
      node: t.field({ type, description: 'The record.', resolve: ({ row }) => row }),
      relevance: t.exposeFloat('relevance', {
        description: 'How well it matches, from 0 to 1, as in `recall`.',
      }),
    }),
  })
  return builder.objectRef<Matches<Row>>(`${name}Matches`).implement({
    description: `What a search among ${name} records found.`,
    fields: (t) => ({
      matches: t.field({
        type: [match],
        description: 'The most relevant first.',
        resolve: (found: Matches<object>) => found.matches,
      }),
      degraded: t.exposeStringList('degraded', { description: 'The parts that could not be reached.' }),
    }),
  })
}

export const matchArgs = (arg: ArgBuilder<SchemaTypes>, query: string) => ({
  query: arg.string({ required: true, description: query }),
  limit: arg.int({ description: 'The most matches to return. 10 by default.' }),
  minRelevance: arg.float({ description: 'The least relevance, from 0 to 1. As in `recall` by default.' }),
})
