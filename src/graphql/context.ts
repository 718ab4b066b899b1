import type { PrismaClient } from '../generated/prisma/client.ts'
import type { AuditOperation, GuardedField, Permission } from '../generated/prisma/enums.ts'

/** What the schema's scopes need to know of the caller. */
export interface Rights {
  operator: boolean
  permissions: ReadonlySet<Permission>
  readableFields: ReadonlySet<GuardedField>
}

/** One call of a query, mutation or subscription, as the journal will describe it. */
export interface RootCall {
  field: string
  operation: AuditOperation
  /** A write reports its own entries, so only its refusal is noted. */
  noteSuccess: boolean
  resourceType: string
  resourceId: unknown
  investigationId: unknown
}

/** The server adds `app` and `actor`, whose types belong to layers above this one. */
export interface Context {
  db: PrismaClient
  rights(): Rights
  audit<Result>(call: RootCall, resolve: () => Result | Promise<Result>): Promise<Result>
}
