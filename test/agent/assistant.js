// What the assistant's tests share: a server with a scripted model, and a client's view of a run.
import { after, beforeEach } from 'node:test'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'

export const RUN_EVENTS = `subscription(
  $runId: ID!, $after: Int, $visibility: Visibility = DEBUG,
  $includeThinking: Boolean, $includeTools: Boolean, $previewLength: Int
) {
  runEvents(
    runId: $runId, after: $after, visibility: $visibility,
    includeThinking: $includeThinking, includeTools: $includeTools, previewLength: $previewLength
  ) {
    type: __typename seq abridged
    ... on RunStarted { model extractive }
    ... on ContextAssembled { tokens maxTokens records degraded preview sections { name tokens } }
    ... on InstructionFlagged { resourceType resourceId }
    ... on ModelCallStarted { model step }
    ... on ModelCallEnded { model inputTokens outputTokens cost latencyMs finishReason }
    ... on ModelCallFailed { model message willRetry }
    ... on Token { text }
    ... on ToolStarted { tool callId arguments }
    ... on ToolEnded { tool callId latencyMs result preview }
    ... on ToolFailed { tool callId message }
    ... on ApprovalRequested { tool callId arguments expiresAt }
    ... on ApprovalDecided { callId approved }
    ... on McpConnected { server }
    ... on McpDisconnected { server expected }
    ... on McpProgress { callId progress total }
    ... on McpLog { level detail }
    ... on WorkflowNodeStarted { node }
    ... on WorkflowNodeEnded { node result }
    ... on WorkflowNodeFailed { node message }
    ... on StreamGap { after }
    ... on RunCompleted {
      toolsCalled truncated usage { inputTokens outputTokens cost }
      citations { number resourceType resourceId excerpt }
    }
    ... on RunFailed { message code }
  }
}`

export const ASK = 'mutation($input: AskInput!) { ask(input: $input) { id status } }'
export const CANCEL = 'mutation($id: ID!) { cancelRun(id: $id) { status answer } }'
export const APPROVE = 'mutation($input: ToolCallInput!) { approveToolCall(input: $input) { id } }'
export const DENY = 'mutation($input: ToolCallInput!) { denyToolCall(input: $input) { id } }'

export const is = (type) => (event) => event.type === type
export const ofType = (events, type) => events.filter(is(type))
export const textOf = (events) =>
  ofType(events, 'Token')
    .map(({ text }) => text)
    .join('')
export const calls = (name, input) => ({ toolCalls: [{ name, arguments: input }] })

/** A reply that says its first pieces, and the rest only when `held` resolves: by default, never. */
export const pausing = (first, held = new Promise(() => {}), rest = []) => ({
  text: (async function* () {
    yield* first
    await held
    yield* rest
  })(),
})

/** Calls the mutation whose input type is named after it, and returns the id of what it made. */
export async function create(client, mutation, input) {
  const type = `${mutation[0].toUpperCase()}${mutation.slice(1)}Input`
  return (await client.gql(`mutation($input: ${type}!) { ${mutation}(input: $input) { id } }`, { input })).id
}

export const readRun = (client, id) =>
  client.gql(
    `query($id: ID!) { run(id: $id) {
      status answer error tlp investigationId sources { resourceType resourceId } pendingApproval { callId tool arguments }
    } }`,
    { id },
  )

export async function messagesOf(client, id) {
  const session = await client.gql(
    'query($id: ID!) { session(id: $id) { messages { nodes { role content } } } }',
    { id },
  )
  return session.messages.nodes.map(({ role, content }) => `${role}: ${content}`)
}

/** Asks, in a new session unless one is given, and subscribes. */
export async function start(client, message, { investigationId, transport, view, ...input } = {}) {
  const sessionId = input.sessionId ?? (await create(client, 'startSession', { investigationId }))
  const { id: runId } = await client.gql(ASK, { input: { ...input, sessionId, message } })
  return { runId, sessionId, stream: client.subscribe(RUN_EVENTS, { runId, ...view }, transport) }
}

/** Reads a run to its end, approving each call that asks. */
export async function follow(client, { stream, runId, sessionId }) {
  const events = []
  for (let event = await stream.next(); event; event = await stream.next()) {
    events.push(event)
    if (event.type === 'ApprovalRequested')
      await client.gql(APPROVE, { input: { runId, callId: event.callId } })
  }
  return { runId, sessionId, events, answer: textOf(events), last: events.at(-1) }
}

export const ask = async (client, message, options) => follow(client, await start(client, message, options))

/** One server for a test file, whose model forgets its script before each test. */
export async function startAssistant({ env, ...options } = {}) {
  const model = await startModelServer()
  const settings = { OPENAI_BASE_URL: model.url, CASEMIND_MODEL_STALL_TIMEOUT: '2m', ...env }
  const server = await startServer({ ...options, env: settings })
  beforeEach(model.reset)
  after(() => model.close().then(server.close))
  const sent = () => JSON.stringify(model.requestsOf('run').map(({ body }) => body))
  const toolMessages = () =>
    model
      .requestsOf('run')
      .at(-1)
      .body.messages.filter(({ role }) => role === 'tool')
  return { model, server, sent, toolMessages }
}
