import { GraphQLError, valueFromASTUntyped } from 'graphql'
import { z } from 'zod'
import { builder } from './builder.ts'

const instant = z.iso.datetime({ offset: true }).or(z.iso.datetime({ offset: true, precision: -1 }))

builder.scalarType('DateTime', {
  description: 'An instant in ISO 8601 with its zone, such as `2026-03-01T09:30:00Z`. Returned in UTC.',
  serialize: (value) => (typeof value === 'string' ? value : value.toISOString()),
  parseValue(value) {
    const parsed = instant.safeParse(value)
    const date = parsed.success ? new Date(parsed.data) : undefined
    if (date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999) return date
    throw new GraphQLError('A DateTime must be ISO 8601 with a zone, such as 2026-03-01T09:30:00Z.')
  },
})

builder.scalarType('JSON', {
  description: 'Any JSON value.',
  serialize: (value) => value,
  parseValue: (value) => value,
  parseLiteral: (node, variables) => JSON.parse(JSON.stringify(valueFromASTUntyped(node, variables))),
})
