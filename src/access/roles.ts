import { Permission, type Role } from '../generated/prisma/enums.ts'

const VIEWER: Permission[] = ['READ_OWN', 'WRITE_OWN', 'READ_TEAM']
const ANALYST: Permission[] = [...VIEWER, 'READ_SENSITIVE']
const SENIOR_ANALYST: Permission[] = [...ANALYST, 'WRITE_TEAM']
const LEAD: Permission[] = [...SENIOR_ANALYST, 'REVIEW_KNOWLEDGE']

export const ROLE_PERMISSIONS: Record<Role, readonly Permission[]> = {
  VIEWER,
  ANALYST,
  SENIOR_ANALYST,
  LEAD,
  SOC_MANAGER: [...LEAD, 'READ_ALL', 'READ_AUDIT_LOG'],
  PRIVACY_OFFICER: ['READ_OWN', 'WRITE_OWN', 'DELETE_ANY', 'READ_AUDIT_LOG', 'MANAGE_PRIVACY'],
  ADMIN: Object.values(Permission),
}

const includesRole = (role: Role, other: Role) =>
  ROLE_PERMISSIONS[other].every((permission) => ROLE_PERMISSIONS[role].includes(permission))

/** The role that may do less, or undefined when each may do something that the other may not. */
export function lesserRole(one: Role, other: Role): Role | undefined {
  if (includesRole(one, other)) return other
  return includesRole(other, one) ? one : undefined
}
