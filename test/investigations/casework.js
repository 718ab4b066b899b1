import { authenticate } from '#src/access/authenticate.js'

const inputType = (field) => `${field[0].toUpperCase()}${field.slice(1)}Input`

export const mutation = (field, selection = 'id') =>
  `mutation($input: ${inputType(field)}!) { ${field}(input: $input) { ${selection} } }`

/** Runs a mutation that takes one `input`. */
export const call = (client, field, input, selection) => client.gql(mutation(field, selection), { input })

export const refused = (client, code, field, input) => client.fails(code, mutation(field), { input })

export const read = (client, id, selection) =>
  client.gql(`query($id: ID!) { investigation(id: $id) { ${selection} } }`, { id })

export const nodes = async (client, id, list, selection) =>
  (await read(client, id, `list: ${list} { nodes { ${selection} } }`)).list.nodes

export const column = async (client, id, list, field) =>
  (await nodes(client, id, list, field)).map((node) => node[field])

export const find = (client, value, selection = 'id') =>
  client.gql(`query($value: String!) { findEntities(value: $value) { ${selection} } }`, { value })

/** A new tenant with one case: its `lead` is cleared for RED, and its `senior` and `viewer` for AMBER. */
export async function caseWithTeam(server, input = {}) {
  const tenant = await server.tenant()
  const [senior, viewer] = [await tenant.user('SENIOR_ANALYST'), await tenant.user('VIEWER')]
  const lead = tenant.admin
  const open = async (more) =>
    (await call(lead, 'createInvestigation', { title: 'Case', memberIds: [senior.id, viewer.id], ...more }))
      .id
  const id = await open(input)
  const add = (field, fields, client = lead, selection = 'id') =>
    call(client, field, { investigationId: id, ...fields }, selection)
  return { ...tenant, id, lead, senior, viewer, open, add }
}

/** One write as a client's user, for what only a program that embeds Casemind can do. */
export async function writeAs(server, client, work) {
  const actor = await authenticate(server.services, { token: client.key, header: () => undefined })
  return server.services.journal.write(actor, work)
}

/** A time that is later than all that has happened, and earlier than all that will. */
export async function moment() {
  const time = Date.now() + 1
  while (Date.now() <= time) await new Promise(setImmediate)
  return new Date(time).toISOString()
}
