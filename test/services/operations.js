import { randomInt } from 'node:crypto'

/** Consonants alone, so that no stemmer changes it and no other text holds it. */
export const uniqueWord = () => Array.from({ length: 14 }, () => 'bcfhjkmpqrvwxz'[randomInt(14)]).join('')

export const openCase = async (client) =>
  (await client.gql('mutation { createInvestigation(input: { title: "Beaconing host" }) { id } }')).id

export const addEvidence = async (client, investigationId, content) =>
  (
    await client.gql('mutation($input: AddEvidenceInput!) { addEvidence(input: $input) { id } }', {
      input: { investigationId, content },
    })
  ).id

export const recall = (client, query) =>
  client.gql(
    'query($query: String!) { recall(input: { query: $query, kinds: [EVIDENCE] }) { hits { id } degraded } }',
    { query },
  )

export const startSession = async (client, investigationId) =>
  (
    await client.gql(
      'mutation($investigationId: ID) { startSession(input: { investigationId: $investigationId }) { id } }',
      { investigationId },
    )
  ).id

export const ask = async (client, sessionId, message = 'What happened?') =>
  (
    await client.gql('mutation($input: AskInput!) { ask(input: $input) { id } }', {
      input: { sessionId, message },
    })
  ).id

export const follow = (client, runId, after, transport) =>
  client.subscribe(
    `subscription($runId: ID!, $after: Int) { runEvents(runId: $runId, after: $after) {
      __typename seq ... on Token { text } ... on ApprovalRequested { callId } } }`,
    { runId, after },
    transport,
  )

export const isType = (type) => (event) => event.__typename === type
export const textOf = (events) => events.map(({ text = '' }) => text).join('')

/** A reply that says its first words, and the rest only once `held` is opened. */
export const heldReply = (held) => ({
  text: (async function* () {
    yield 'First words. '
    await held
    yield 'Last words.'
  })(),
})
