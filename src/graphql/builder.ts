import SchemaBuilder from '@pothos/core'
import PrismaPlugin from '@pothos/plugin-prisma'
import RelayPlugin from '@pothos/plugin-relay'
import ScopeAuthPlugin from '@pothos/plugin-scope-auth'
import type PrismaTypes from '../generated/pothos.ts'
import { getDatamodel } from '../generated/pothos.ts'
import { forbidden } from '../platform/errors.ts'
import type { Context } from './context.ts'
import './policy-plugin.ts'
import type { ListPage } from './lists/list-page.ts'
import { loadScopes, type Scopes } from './scopes.ts'

export interface Types {
  Context: Context
  PrismaTypes: PrismaTypes
  AuthScopes: Scopes
  DefaultAuthStrategy: 'all'
  DefaultFieldNullability: false
  DefaultEdgesNullability: false
  DefaultNodeNullability: false
  Connection: Pick<ListPage<unknown>, 'totalCount' | 'facet'>
  Scalars: {
    ID: { Input: string; Output: string }
    DateTime: { Input: Date; Output: Date | string }
    JSON: { Input: unknown; Output: unknown }
    Upload: { Input: File; Output: never }
  }
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>

export const createBuilder = () =>
  new SchemaBuilder<Types>({
    // The first plugin wraps the others, so the policy plugin sees scope-auth's refusals.
    plugins: ['policy', ScopeAuthPlugin, PrismaPlugin, RelayPlugin],
    defaultFieldNullability: false,
    prisma: { client: (context) => context.db, dmmf: getDatamodel() },
    scopeAuth: {
      defaultStrategy: 'all',
      authorizeOnSubscribe: true,
      authScopes: loadScopes,
      unauthorizedError: (_parent, _context, { parentType, fieldName }) => {
        const rule = parentType.getFields()[fieldName]?.description?.split('\n').at(-1)
        return forbidden(`You may not use ${parentType.name}.${fieldName}. ${rule}`)
      },
    },
    relay: {
      // `node(id:)` would load a record by its id alone, around the policy.
      nodeQueryOptions: false,
      nodesQueryOptions: false,
      cursorType: 'String',
      nodesOnConnection: { description: 'The rows of this page.' },
      edgesFieldOptions: { nullable: false, description: 'The rows of this page, each with its cursor.' },
      nodeFieldOptions: { nullable: false, description: 'The row.' },
      cursorFieldOptions: { description: 'Pass it as `after` or `before` to continue from this row.' },
      pageInfoFieldOptions: { description: 'Where this page lies in the list.' },
      pageInfoTypeOptions: { description: 'Where a page lies in its list.' },
      hasNextPageFieldOptions: { description: 'Whether rows follow this page.' },
      hasPreviousPageFieldOptions: { description: 'Whether rows come before this page.' },
      startCursorFieldOptions: {
        description: 'Pass it as `before` for the previous page. Null on an empty page.',
      },
      endCursorFieldOptions: { description: 'Pass it as `after` for the next page. Null on an empty page.' },
    },
  })

export const builder = createBuilder()

builder.queryType({ description: 'Reads. Each returns only what the caller may see.' })
builder.mutationType({ description: 'Writes. Each commits whole, with its journal entries, or not at all.' })
builder.subscriptionType({ description: 'Live streams, over graphql-ws or server-sent events.' })
