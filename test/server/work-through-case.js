export const MARKER = 'Quokkazephyr'

/** A case, a recall, an answer that uses a tool, and one denial: something for every metric. Gives the admin. */
export async function workThroughCase(server, model, headers) {
  const { admin, user } = await server.tenant()
  const { id } = await admin.gql(`mutation { createInvestigation(input: { title: "${MARKER}" }) { id } }`)
  await admin.gql(
    `mutation { addEvidence(input: { investigationId: "${id}", content: "${MARKER} beacon" }) { id } }`,
  )
  await admin.gql(`{ recall(input: { query: "${MARKER} beacon" }) { degraded } }`)

  const usage = { prompt_tokens: 100, completion_tokens: 10 }
  model.script(
    'run',
    { toolCalls: [{ name: 'recall', arguments: { query: MARKER } }], usage },
    { text: MARKER, usage },
  )
  const session = await admin.gql(`mutation { startSession(input: { investigationId: "${id}" }) { id } }`)
  const run = await server
    .as(admin.key, headers)
    .gql(`mutation { ask(input: { sessionId: "${session.id}", message: "What is ${MARKER}?" }) { id } }`)
  await admin.subscribe(`subscription { runEvents(runId: "${run.id}") { seq } }`).collect()

  await (await user('VIEWER')).fails(
    'FORBIDDEN',
    'mutation { createInvestigation(input: { title: "x" }) { id } }',
  )
  return admin
}
