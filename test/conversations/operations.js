import { authenticate } from '#src/access/authenticate.js'
import { storeMessages } from '#src/conversations/store-messages.js'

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

export const calling = (...ids) =>
  assistant('', { toolCalls: ids.map((id) => ({ id, name: 'whois', arguments: `{"query":"${id}"}` })) })
export const result = (toolCallId, content) => ({ role: 'TOOL', toolCallId, content })

/** Ordinary talk, with nothing in it that a summary has to keep. */
export const chatter = (count, from = 0) =>
  Array.from({ length: count }, (_, n) =>
    (n % 2 ? assistant : user)(
      `Step ${from + n} of the review went through more proxy logs and found nothing new.`,
    ),
  )

export const PROMPT_MESSAGE = 'role content name toolCallId toolCalls { id name arguments }'

/** A service function's actor, for what only a run calls. */
export const actorOf = (server, client) => authenticate(server.services, { token: client.key, header() {} })

/** Stores an answer the way that a run does. */
export async function storeAnswer(server, client, sessionId, content, sources) {
  const { services } = server
  const [answer] = await services.journal.write(await actorOf(server, client), async (write) =>
    storeMessages(services, write, await write.db.session.findUnique({ where: { id: sessionId } }), [
      { role: 'ASSISTANT', content, sources },
    ]),
  )
  return answer.id
}

const mutation = (name, type) => async (client, input) =>
  (await client.gql(`mutation($input: ${type}!) { ${name}(input: $input) { id } }`, { input })).id

export const addEvidence = mutation('addEvidence', 'AddEvidenceInput')
export const addEvent = mutation('addTimelineEvent', 'AddTimelineEventInput')
export const addHypothesis = mutation('addHypothesis', 'AddHypothesisInput')
export const upsertEntity = mutation('upsertEntity', 'UpsertEntityInput')
export const updateCase = mutation('updateInvestigation', 'UpdateInvestigationInput')
export const remember = mutation('remember', 'RememberInput')

export const removeMember = (client, investigationId, userId) =>
  client.gql(
    'mutation($investigationId: ID!, $userId: ID!) { removeMember(investigationId: $investigationId, userId: $userId) { id } }',
    { investigationId, userId },
  )

export const recall = async (client, query, kinds) =>
  (
    await client.gql('query($input: RecallInput!) { recall(input: $input) { hits { id kind text } } }', {
      input: { query, kinds },
    })
  ).hits
