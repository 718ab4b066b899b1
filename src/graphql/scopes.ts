import type { GuardedField, Permission } from '../generated/prisma/enums.ts'
import type { Context } from './context.ts'

/** A field's `authScopes`. Several on one field must all hold. */
export interface Scopes {
  signedIn: boolean
  operator: boolean
  permission: Permission
  anyPermission: Permission[]
  guard: GuardedField
}

export function loadScopes(context: Context) {
  const { operator, permissions, readableFields } = context.rights()
  return {
    signedIn: true,
    operator,
    permission: (permission: Permission) => permissions.has(permission),
    anyPermission: (choices: Permission[]) => choices.some((permission) => permissions.has(permission)),
    guard: (field: GuardedField) => readableFields.has(field),
  }
}

/** The sentence that a field's description and its refusal both give. */
export function describeScopes({
  signedIn,
  operator,
  permission,
  anyPermission,
  guard,
}: Partial<Scopes>): string {
  const needs = [
    signedIn && 'any valid credential',
    operator && "the operator's key",
    permission,
    anyPermission?.join(' or '),
  ].filter(Boolean)
  return [
    needs.length > 0 && `Requires ${needs.join(' and ')}.`,
    guard &&
      `Guarded by ${guard}: null, with a FORBIDDEN error, for a role that may not read it (by default, one without READ_SENSITIVE).`,
  ]
    .filter(Boolean)
    .join(' ')
}
