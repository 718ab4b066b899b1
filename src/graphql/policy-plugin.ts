import SchemaBuilder, { BasePlugin, type PothosOutputFieldConfig, type SchemaTypes } from '@pothos/core'
import { type GraphQLFieldResolver, type GraphQLResolveInfo, getNamedType, isCompositeType } from 'graphql'
import { z } from 'zod'
import { AuditOperation, GuardedField, Permission } from '../generated/prisma/enums.ts'
import type { Context, RootCall } from './context.ts'
import { eventStream, StreamFailure } from './event-stream.ts'
import { describeScopes } from './scopes.ts'

declare global {
  namespace PothosSchemaTypes {
    interface Plugins<Types extends SchemaTypes> {
      policy: PolicyPlugin<Types>
    }
  }
}

type Resolver = GraphQLFieldResolver<unknown, object, object>

const declaredScopes = z.strictObject({
  signedIn: z.literal(true).optional(),
  operator: z.literal(true).optional(),
  permission: z.enum(Permission).optional(),
  anyPermission: z.array(z.enum(Permission)).optional(),
  guard: z.enum(GuardedField).optional(),
})

/** `extensions: { audit }` on a root field. False is for one that reads no record, or notes its own read. */
const declaredAudit = z.union([z.enum(AuditOperation), z.literal(false)]).optional()
const idsIn = z.object({ id: z.unknown().optional(), investigationId: z.unknown().optional() }).catch({})

const ROOTS = new Set(['Query', 'Mutation', 'Subscription'])

function resourceTypeOf({ returnType, fieldName }: GraphQLResolveInfo) {
  const type = getNamedType(returnType)
  return isCompositeType(type) ? type.name.replace(/Connection$/, '') : fieldName
}

/** Makes `authScopes` the one declaration that guards a field, documents it and journals its use. */
class PolicyPlugin<Types extends SchemaTypes> extends BasePlugin<Types> {
  override onOutputFieldConfig(field: PothosOutputFieldConfig<Types>) {
    const name = `${field.parentType}.${field.name}`
    const scopes = declaredScopes.parse(field.pothosOptions.authScopes ?? {})
    const rule = describeScopes(scopes)
    if (!rule && ROOTS.has(field.parentType)) {
      throw new Error(`${name} declares no permission. Give it authScopes.`)
    }
    if (scopes.guard && !field.type.nullable) {
      throw new Error(`${name} is guarded, so it must be nullable: a denial would wipe out its parent.`)
    }
    if (!rule) return field
    return {
      ...field,
      description: `${field.description}\n\n${rule}`,
      extensions: { ...field.extensions, scopes },
    }
  }

  override wrapResolve(resolver: Resolver, field: PothosOutputFieldConfig<Types>): Resolver {
    if (!ROOTS.has(field.parentType)) return resolver
    if (field.parentType !== 'Subscription') return audited(resolver, field)
    return (event, ...rest) => {
      if (event instanceof StreamFailure) throw event.error
      return resolver(event, ...rest)
    }
  }

  override wrapSubscribe(subscriber: Resolver | undefined, field: PothosOutputFieldConfig<Types>) {
    if (!subscriber || field.parentType !== 'Subscription') return subscriber
    const subscribe = audited(subscriber, field)
    const wrapped: Resolver = async (parent, args, context, info) => {
      const source = await subscribe(parent, args, context, info)
      return isAsyncIterable(source) ? eventStream(source, context) : source
    }
    return wrapped
  }
}

const canAudit = (context: object): context is Pick<Context, 'audit'> => 'audit' in context

const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.asyncIterator in value

function audited<Types extends SchemaTypes>(
  resolver: Resolver,
  field: PothosOutputFieldConfig<Types>,
): Resolver {
  const audit = declaredAudit.parse(field.extensions?.audit)
  const writes = field.parentType === 'Mutation'
  return (parent, args, context, info) => {
    const { id, investigationId } = idsIn.parse('input' in args ? args.input : args)
    const call: RootCall = {
      field: field.name,
      operation: audit || (writes ? 'WRITE' : 'READ'),
      noteSuccess: !writes && audit !== false,
      resourceType: resourceTypeOf(info),
      resourceId: id,
      investigationId,
    }
    if (!canAudit(context)) throw new Error('The schema was executed without a request context')
    return context.audit(call, () => resolver(parent, args, context, info))
  }
}

SchemaBuilder.registerPlugin('policy', PolicyPlugin)
