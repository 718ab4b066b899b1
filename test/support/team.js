import { randomBytes } from 'node:crypto'
import { clientFor } from './client.js'
import { OPERATOR_KEY } from './stores.js'

const unique = (prefix) => `${prefix}-${randomBytes(4).toString('hex')}`

/** Clients, tenants and users for a server. Pass a function for the URL, which a restart changes. */
export function teamsOn(url) {
  const open = new Set()
  const as = (key, headers) => ({
    key,
    ...Object.fromEntries(
      ['raw', 'gql', 'fails', 'subscribe'].map((method) => [
        method,
        (...args) => clientFor(url(), key, { headers, open })[method](...args),
      ]),
    ),
  })
  const operator = as(OPERATOR_KEY)

  /** A new tenant: its `admin`, cleared for RED, and `user(role, clearance)` for more clients. */
  async function tenant(slug = unique('tenant')) {
    const created = await operator.gql(
      'mutation($slug: String!) { createTenant(input: { slug: $slug, name: $slug }) { adminKey tenant { id } } }',
      { slug },
    )
    const admin = as(created.adminKey)
    admin.id = (await admin.gql('{ me { id } }')).id

    async function user(role, clearance = 'AMBER', name = unique(role.toLowerCase())) {
      const { id } = await admin.gql(
        'mutation($input: CreateUserInput!) { createUser(input: $input) { id } }',
        {
          input: { email: `${unique('user')}@example.com`, name, role, clearance },
        },
      )
      const key = await admin.gql(
        'mutation($id: ID) { createApiKey(input: { userId: $id, name: "test" }) { id secret } }',
        { id },
      )
      return { ...as(key.secret), id, keyId: key.id }
    }
    return { id: created.tenant.id, slug, admin, user }
  }

  return { as, operator, tenant, closeStreams: () => Promise.all([...open].map((close) => close())) }
}
