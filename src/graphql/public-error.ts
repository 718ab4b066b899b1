import { GraphQLError } from 'graphql'
import { CasemindError, ERROR_CODES, type InputIssue } from '../platform/errors.ts'

/** graphql-js names a bad variable only in its message: `Variable "$input" got invalid value … at "input.title"; …`. */
function issueIn(message: string): InputIssue {
  const variable = /^Variable "\$(\w+)"/.exec(message)?.[1]
  const path = / at "\w+\.([\w.[\]]+)"; /.exec(message)?.[1] ?? variable
  const missing = /Field "(\w+)" (?:of required type|is not defined)/.exec(message)?.[1]
  const parts = [
    ...(missing && path === variable ? [] : (path?.match(/\w+/g) ?? [])),
    ...(missing ? [missing] : []),
  ]
  return { path: parts.map((part) => (/^\d+$/.test(part) ? Number(part) : part)), message }
}

function rootCause(error: unknown): unknown {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error
}

/** Gives every error one of the API's codes, and lets out nothing of an unexpected one. */
export function publicError(error: unknown, disclose: (cause: unknown) => CasemindError): GraphQLError {
  const located = error instanceof GraphQLError ? error : undefined
  const place = {
    nodes: located?.nodes,
    source: located?.source,
    positions: located?.positions,
    path: located?.path,
  }
  const cause = rootCause(error)
  // With no path, nothing has been executed: the document or its variables were wrong.
  if (located && !located.path && cause instanceof GraphQLError) {
    const message = located.message.replace(
      /got invalid value .{200,}?( at "[\w.[\]]+")?; /s,
      'got an invalid value$1; ',
    )
    const ours = ERROR_CODES.some((code) => code === located.extensions.code)
    const coded = ours ? {} : { code: 'BAD_USER_INPUT', issues: [issueIn(message)] }
    return new GraphQLError(message, { ...place, extensions: { ...located.extensions, ...coded } })
  }
  const { message, code, details } = cause instanceof CasemindError ? cause : disclose(cause)
  return new GraphQLError(message, { ...place, extensions: { code, ...details } })
}
