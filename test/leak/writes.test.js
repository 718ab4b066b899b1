import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
} from 'graphql'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { maySee } from './markers.js'
import { operation, rootFields } from './operation.js'
import { plant, settingsFor } from './plant.js'

const model = await startModelServer()
const server = await startServer({ env: settingsFor(model) })
after(() => server.close().finally(model.close))

const { records, actors, owners } = await plant(server, model)
const [owner, foreigner] = owners

/** What an id names, by its field. A plain `id` names what its mutation is about. */
const TYPE_BY_FIELD = [
  [/^investigationId$/, 'Investigation'],
  [/^sessionId$/, 'Session'],
  [/^runId$/, 'Run'],
  [/^(userId|memberIds)$/, 'User'],
  [/^(entityIds?|fromId|toId)$/, 'Entity'],
  [/[eE]videnceIds$/, 'Evidence'],
  [/^duplicateIds$/, 'Knowledge'],
  [/TenantId$/, 'Tenant'],
]
const TYPES = [...new Set(records.map(({ type }) => type)), 'User', 'Tenant'].sort(
  (a, b) => b.length - a.length,
)
const typeOf = (mutation, field) =>
  field === 'id'
    ? TYPES.find((type) => mutation.includes(type))
    : TYPE_BY_FIELD.find(([pattern]) => pattern.test(field))?.[1]

/** Ids that the caller makes up, or that are not a record's. */
const NAMES_NO_RECORD = new Set(['importId', 'callId', 'recordVerifiedBackup.id'])

const FILLERS = {
  String: 'text',
  ID: 'id',
  Int: 1,
  Float: 0.5,
  Boolean: true,
  JSON: {},
  DateTime: '2026-01-01T00:00:00Z',
}
const FILE = { contentBase64: btoa('Seen: 192.0.2.9') }
/** What a call needs, besides its required fields, to be valid. */
const EXTRAS = {
  importFile: FILE,
  createInvestigationFromFile: FILE,
  putStoreItem: { scope: 'SESSION' },
  deleteStoreItem: { scope: 'SESSION' },
  rectifyUser: { name: 'text' },
}

const idFields = (fields) =>
  fields.flatMap(({ name, type }) => {
    const named = getNamedType(type)
    return isInputObjectType(named)
      ? idFields(Object.values(named.getFields()))
      : named.name === 'ID'
        ? name
        : []
  })

/** The least valid arguments, with the target id in one field and ids of the caller's own in the rest. */
function argumentsFor(mutation, fields, target, own) {
  const entries = fields.flatMap(({ name, type }) => {
    const named = getNamedType(type)
    const extra = EXTRAS[mutation]?.[name]
    // Evidence can be linked only within a case, so a link's case is always given.
    const needed =
      isNonNullType(type) ||
      name === target.field ||
      (name === 'investigationId' && /Ids$/.test(target.field))
    if (!needed) return extra ? [[name, extra]] : []
    const value = isInputObjectType(named)
      ? argumentsFor(mutation, Object.values(named.getFields()), target, own)
      : name === target.field
        ? target.id
        : (named.name === 'ID' && own[typeOf(mutation, name)]) ||
          (isEnumType(named) ? named.getValues()[0].name : FILLERS[named.name])
    return [[name, isListType(getNullableType(type)) ? [value] : value]]
  })
  return Object.fromEntries(entries)
}

async function ownRecords(client) {
  const add = async (name, input) =>
    [await client.gql(operation('mutation', name, '{ id }'), input)].flat()[0].id
  const investigationId = await add('createInvestigation', { input: { title: 'Mine' } })
  return {
    User: client.id,
    Investigation: investigationId,
    Entity: await add('upsertEntity', { input: { investigationId, value: '192.0.2.8' } }),
    TimelineEvent: await add('addTimelineEvent', {
      input: { investigationId, occurredAt: FILLERS.DateTime, description: 'Mine' },
    }),
    Hypothesis: await add('addHypothesis', { input: { investigationId, statement: 'Mine' } }),
    Knowledge: await add('addKnowledge', { entries: [{ type: 'REFERENCE', content: `Of ${client.id}` }] }),
  }
}

async function attemptAll(client, mayNotWrite, alsoIds = {}) {
  const own = await ownRecords(client)
  const before = await client.gql('{ changeCursor }')
  const position = server.services.changes.position(owner.tenant)
  const accepted = []
  let attempts = 0
  for (const { name, args } of Object.values(rootFields('mutation'))) {
    for (const field of idFields(args).filter(
      (each) => !NAMES_NO_RECORD.has(each) && !NAMES_NO_RECORD.has(`${name}.${each}`),
    )) {
      const type = typeOf(name, field)
      assert.ok(type, `What does ${field} of ${name} name?`)
      const targets = records.filter(
        (record) => record.type === type && record.place.tenant === owner.tenant && mayNotWrite(record.place),
      )
      for (const id of [...targets.map((record) => record.id), alsoIds[type] ?? []].flat()) {
        const { data, errors: [error] = [] } = await client.raw(
          operation('mutation', name, '{ __typename }'),
          argumentsFor(name, args, { field, id }, own),
        )
        const { code, resourceId, issues } = error?.extensions ?? {}
        const refusedForThatId =
          code === 'FORBIDDEN' ||
          (code === 'NOT_FOUND' && resourceId === id) ||
          issues?.some(({ path }) => path.includes(field))
        if (!refusedForThatId) accepted.push(`${name}(${field}): ${error?.message ?? JSON.stringify(data)}`)
        attempts += 1
      }
    }
  }
  assert.deepEqual([...new Set(accepted)], [])
  assert.deepEqual(
    [await client.gql('{ changeCursor }'), server.services.changes.position(owner.tenant)],
    [before, position],
  )
  assert.ok(attempts > 100)
}

test("an admin can write to nothing of another tenant's", async () => {
  const admin = actors.find(({ tenant, role }) => tenant === foreigner.tenant && role === 'ADMIN')
  await attemptAll(admin, () => true, { User: owner.id, Tenant: owner.tenant })
})

test("a senior analyst off the team can write to nothing of a case's, nor to another user's", async () => {
  const outsider = actors.find(
    ({ tenant, role, member }) => tenant === owner.tenant && role === 'SENIOR_ANALYST' && !member,
  )
  await attemptAll(outsider, (place) => place.investigationId || place.owner)
})

test("a member can write to nothing above their clearance, nor to another user's", async () => {
  const member = actors.find(
    ({ id, tenant, role, member }) =>
      tenant === owner.tenant && role === 'SENIOR_ANALYST' && member && id !== owner.id,
  )

  await attemptAll(member, (place) => !maySee(member, place))
})
