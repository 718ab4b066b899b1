export const START = 'mutation($input: StartSessionInput!) { startSession(input: $input) { id } }'
export const APPEND = `mutation($sessionId: ID!, $messages: [MessageInput!]!) {
  appendMessages(input: { sessionId: $sessionId, messages: $messages }) { id role content createdAt tlp }
}`

export const user = (content, more) => ({ role: 'USER', content, ...more })
export const assistant = (content, more) => ({ role: 'ASSISTANT', content, ...more })

export const startSession = async (client, input = {}) => (await client.gql(START, { input })).id
export const append = (client, sessionId, messages) => client.gql(APPEND, { sessionId, messages })

export async function sessionWith(client, messages, input) {
  const id = await startSession(client, input)
  await append(client, id, messages)
  return id
}

export async function openCase(client, input = {}) {
  const { id } = await client.gql(
    'mutation($input: CreateInvestigationInput!) { createInvestigation(input: $input) { id } }',
    { input: { title: 'Beaconing from a build server', ...input } },
  )
  return id
}

export const changeUser = (admin, input) =>
  admin.gql('mutation($input: UpdateUserInput!) { updateUser(input: $input) { id } }', { input })
