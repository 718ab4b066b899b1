import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { after, test } from 'node:test'
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose'
import { ERASE, idOf, mutate } from '../privacy/records.js'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'

async function signingKey(alg = 'ES256') {
  const { privateKey, publicKey } = await generateKeyPair(alg)
  const kid = randomUUID()
  return { privateKey, header: { alg, kid }, jwk: { ...(await exportJWK(publicKey)), kid } }
}

const provider = { keys: [await signingKey(), await signingKey('ES384')], up: true }
const listener = createServer((request, response) => {
  const discovery = { issuer, jwks_uri: `${issuer}/keys` }
  const body = request.url === '/keys' ? { keys: provider.keys.map(({ jwk }) => jwk) } : discovery
  response.writeHead(provider.up ? 200 : 503).end(provider.up ? JSON.stringify(body) : 'down')
})
await once(listener.listen(0, '127.0.0.1'), 'listening')
const issuer = `http://127.0.0.1:${listener.address().port}`

const server = await startServer({
  env: { CASEMIND_OIDC_ISSUER: issuer, CASEMIND_OIDC_AUDIENCE: 'casemind' },
  resolveTenant: ({ claims }) => claims?.customer,
})
after(() => server.close().finally(() => listener.close().closeAllConnections()))

const now = () => Math.floor(Date.now() / 1000)
const ME = '{ me { id name email role clearance tenant { slug } } }'

/** One person at the provider, with a function that signs them in. */
async function person(more = {}) {
  const tenant = await server.tenant()
  const base = {
    iss: issuer,
    aud: 'casemind',
    sub: randomUUID(),
    tenant: tenant.slug,
    role: 'ANALYST',
    ...more,
  }
  const claims = (changes) => ({ ...base, iat: now() - 60, exp: now() + 600, ...changes })
  const signIn = async (changes, key = provider.keys[0]) =>
    server.as(await new SignJWT(claims(changes)).setProtectedHeader(key.header).sign(key.privateKey))
  return { ...tenant, claims, signIn }
}

test('a token signs in as one user, made from its claims, also when two requests come at once', async () => {
  const { signIn, slug } = await person({ name: 'Ana', email: 'Ana@example.com', email_verified: true })
  const client = await signIn({ role: ['other', 'LEAD', 'VIEWER'], clearance: 'TLP:AMBER+STRICT' })
  const [{ id, ...me }, again] = await Promise.all([client.gql(ME), client.gql(ME)])
  assert.deepEqual(me, {
    name: 'Ana',
    email: 'ana@example.com',
    role: 'LEAD',
    clearance: 'AMBER_STRICT',
    tenant: { slug },
  })
  assert.equal(again.id, id)
})

test('a token is refused for its issuer, audience, time, algorithm, signature or claims', async () => {
  const { signIn, claims } = await person()
  const stranger = { ...(await signingKey()), header: provider.keys[0].header }
  const shared = { header: { alg: 'HS256' }, privateKey: Buffer.from(JSON.stringify(provider.keys[0].jwk)) }
  const refused = [
    [/iss claim/, await signIn({ iss: 'https://idp.example.com' })],
    [/aud claim/, await signIn({ aud: 'another-app' })],
    [/expired/, await signIn({ exp: now() - 1 })],
    [/exp claim/, await signIn({ exp: undefined })],
    [/nbf claim/, await signIn({ nbf: now() + 300 })],
    [/not signed/, await signIn({}, provider.keys[1])],
    [/not signed/, await signIn({}, stranger)],
    [/not signed/, await signIn({}, shared)],
    [/not signed/, server.as(new UnsecuredJWT(claims()).encode())],
    [/names no role/, await signIn({ role: 'constructor' })],
    [/not a TLP marking/, await signIn({ clearance: 'PURPLE' })],
    [/no tenant/, await signIn({ tenant: 'nobody\0' })],
    [/no tenant/, await signIn({ tenant: undefined })],
  ]
  for (const [reason, client] of refused)
    assert.match((await client.fails('UNAUTHENTICATED', ME)).message, reason)
  assert.equal((await (await signIn()).gql(ME)).role, 'ANALYST')
})

test("the provider's new key is accepted, and its withdrawn one no longer", async () => {
  const { signIn } = await person()
  const old = await signIn()
  await old.gql(ME)
  provider.keys[0] = await signingKey()
  const renewed = await signIn()
  await eventually(() => renewed.gql(ME))
  await old.fails('UNAUTHENTICATED', ME)
})

test("the newest token sets the role, for older tokens and for the user's keys too", async () => {
  const { signIn } = await person()
  const older = await signIn({ role: 'SOC_MANAGER', iat: now() - 90 })
  const key = server.as((await mutate(older, 'createApiKey', { name: 'script' }, '{ secret }')).secret)
  const stream = older.subscribe('subscription { auditEntries(after: 0) { seq } }')
  await stream.next()
  const lowered = await signIn({ role: 'VIEWER' })
  for (const client of [lowered, older, key]) assert.equal((await client.gql(ME)).role, 'VIEWER')
  await assert.rejects(stream.collect(), { code: 'FORBIDDEN' })

  assert.equal((await (await signIn({ role: 'LEAD', iat: now() })).gql(ME)).role, 'LEAD')
  assert.equal((await lowered.gql(ME)).role, 'VIEWER')
})

test('a token that expires ends its open subscription', async () => {
  const { signIn } = await person({ role: 'SOC_MANAGER' })
  const stream = (await signIn({ exp: now() + 6 })).subscribe(
    'subscription { auditEntries(after: 0) { seq } }',
    {},
    'sse',
  )
  await stream.next()
  await assert.rejects(stream.collect(), { code: 'UNAUTHENTICATED' })
})

test('a user made beforehand is taken over by a verified address alone, and loses their keys', async () => {
  const { signIn, admin } = await person({ email: 'ben@example.com' })
  const id = await idOf(admin, 'createUser', { email: 'ben@example.com', name: 'Ben', role: 'VIEWER' })
  const key = server.as(
    (await mutate(admin, 'createApiKey', { userId: id, name: 'early' }, '{ secret }')).secret,
  )
  assert.notEqual((await (await signIn({ sub: 'impostor' })).gql(ME)).id, id)
  await key.gql(ME)
  const me = await (await signIn({ email_verified: true })).gql(ME)
  assert.deepEqual([me.id, me.role], [id, 'ANALYST'])
  await key.fails('UNAUTHENTICATED', ME)
})

test("a disabled user's token is refused, and an erased user's does not make them anew", async () => {
  const { signIn, admin } = await person()
  const client = await signIn()
  const { id } = await client.gql(ME)
  await mutate(admin, 'updateUser', { id, disabled: true })
  await (await signIn({ iat: now() })).fails('UNAUTHENTICATED', ME)
  await admin.gql(ERASE, { id })
  await client.fails('UNAUTHENTICATED', ME)
  assert.equal((await admin.gql('{ users { totalCount } }')).totalCount, 1)
})

test("an embedding program's resolver places a token's user", async () => {
  const { signIn } = await person()
  const { slug } = await server.tenant()
  assert.equal((await (await signIn({ customer: slug })).gql(ME)).tenant.slug, slug)
})

test('groups map to roles from a nested claim; with the provider down, tokens wait and keys work', async () => {
  const { signIn, admin, slug } = await person({ tenant: 'ignored' })
  provider.up = false
  await server.restart({
    CASEMIND_OIDC_JWKS_URL: `${issuer}/keys`,
    CASEMIND_OIDC_TENANT: slug,
    CASEMIND_OIDC_ROLE_CLAIM: 'realm.groups',
    CASEMIND_OIDC_ROLE_MAP: '{"tier-2":"SENIOR_ANALYST"}',
  })
  const client = await signIn({ realm: { groups: ['ADMIN', 'tier-2'] } })
  await client.fails('UNAVAILABLE', ME)
  await admin.gql(ME)
  provider.up = true
  const me = await eventually(() => client.gql(ME))
  assert.deepEqual([me.role, me.tenant.slug], ['SENIOR_ANALYST', slug])
})

test('an issuer needs an audience, and TLS unless it is on this machine', async () => {
  await assert.rejects(server.restart({ CASEMIND_OIDC_AUDIENCE: '' }), /CASEMIND_OIDC_AUDIENCE must be set/)
  await assert.rejects(server.start({ CASEMIND_OIDC_ISSUER: 'http://idp.example.com' }), /must be an https/)
})
