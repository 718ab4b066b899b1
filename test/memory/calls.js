// The calls that several of these test files make.

export const ADD_KNOWLEDGE = `mutation($entries: [KnowledgeInput!]!) {
  addKnowledge(entries: $entries) { id type title content source confidence importance tags tlp expiresAt }
}`
export const REMEMBER = `mutation($input: RememberInput!) {
  remember(input: $input) { id content importance tier learned tlp }
}`

/** Calls a mutation that takes one `input`, whose type is named after it unless `inputType` says otherwise. */
export function mutation(
  name,
  selection = '{ id }',
  inputType = `${name[0].toUpperCase()}${name.slice(1)}Input`,
) {
  const query = `mutation($input: ${inputType}!) { ${name}(input: $input) ${selection} }`
  return Object.assign((client, input) => client.gql(query, { input }), {
    fails: (code, client, input) => client.fails(code, query, { input }),
  })
}

export async function addKnowledge(client, content, rest = {}) {
  const [entry] = await client.gql(ADD_KNOWLEDGE, { entries: [{ type: 'ENVIRONMENT', content, ...rest }] })
  return entry
}

export const remember = (client, content, rest = {}) => client.gql(REMEMBER, { input: { content, ...rest } })

export async function recall(client, query, rest = {}) {
  const { hits } = await client.gql(
    'query($input: RecallInput!) { recall(input: $input) { hits { id kind text } } }',
    { input: { query, ...rest } },
  )
  return hits
}

export const idsOf = (rows) => rows.map((row) => row.id)

export const memoriesOf = async (client) =>
  (
    await client.gql(
      '{ memories(orderBy: CREATED_AT_ASC) { nodes { id content tier learned tlp accessCount } } }',
    )
  ).nodes

export const openCase = async (client, input = {}) =>
  (await mutation('createInvestigation')(client, { title: 'A case', ...input })).id

export const raiseCase = (client, id, tlp) => mutation('updateInvestigation')(client, { id, tlp })

export const removeMember = (client, investigationId, userId) =>
  client.gql('mutation($c: ID!, $u: ID!) { removeMember(investigationId: $c, userId: $u) { id } }', {
    c: investigationId,
    u: userId,
  })

export const startSession = async (client, input = {}) => (await mutation('startSession')(client, input)).id

/** Appends the texts as the user's own messages. */
export const say = (client, sessionId, ...texts) =>
  mutation('appendMessages')(client, {
    sessionId,
    messages: texts.map((content) => ({ role: 'USER', content })),
  })

/** The author of a scheduled job. */
export const jobIn = (tenant) => ({ tenantId: tenant.id, userId: null, via: null })
