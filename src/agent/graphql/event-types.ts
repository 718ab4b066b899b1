import { builder } from '../../graphql/builder.ts'
import { EVENT_MEANINGS } from '../events/event-meanings.ts'
import type { EventBodies } from '../events/run-event.ts'
import { CitationType } from './citation.ts'
import { eventTypes } from './event-type.ts'
import { COST, UsageType } from './usage.ts'

const addFields = eventTypes(EVENT_MEANINGS)

const detailed = (what: string) => ({ nullable: true as const, description: `${what} Null below DETAILED.` })

const SectionType = builder
  .objectRef<EventBodies['ContextAssembled']['sections'][number]>('PromptSection')
  .implement({
    description: 'One part of what was gathered for the model.',
    fields: (t) => ({
      name: t.exposeString('name', {
        description: "A section of `context`, or `history` for the session's own messages.",
      }),
      tokens: t.exposeInt('tokens', { description: 'Its size.' }),
    }),
  })

addFields(['RunStarted', 'ModelCallStarted', 'ModelCallEnded', 'ModelCallFailed'], (t) => ({
  model: t.exposeString('model', {
    description: "The model's name, or `extractive` for the built-in answerer.",
  }),
}))

addFields(['RunStarted'], (t) => ({
  extractive: t.exposeBoolean('extractive', {
    description: 'True when no model is configured, so that the answer only quotes records.',
  }),
}))

addFields(['ContextAssembled'], (t) => ({
  tokens: t.exposeInt('tokens', { description: 'The size of all sections together.' }),
  maxTokens: t.exposeInt('maxTokens', { description: 'The budget that they had.' }),
  sections: t.expose('sections', { type: [SectionType], description: 'What filled the budget.' }),
  records: t.exposeInt('records', { description: 'How many records went in. `Run.sources` lists them.' }),
  degraded: t.exposeStringList('degraded', {
    description: 'What could not be reached, so that the answer may miss something.',
  }),
}))

addFields(['InstructionFlagged'], (t) => ({
  resourceType: t.exposeString('resourceType', {
    description: "The record's type, or `ToolResult`, or `Alert` in a triage.",
  }),
  resourceId: t.exposeID('resourceId', {
    description: "The record's id, the tool call's, or for an alert the run's.",
  }),
}))

addFields(['ModelCallStarted', 'ModelCallEnded', 'ModelCallFailed'], (t) => ({
  step: t.exposeInt('step', { description: 'Counts from 1. A round of tool calls leads to the next step.' }),
}))

addFields(['ModelCallEnded', 'ModelCallFailed'], (t) => ({
  inputTokens: t.exposeInt('inputTokens', { description: 'Tokens that the model read.' }),
  outputTokens: t.exposeInt('outputTokens', { description: 'Tokens that the model wrote.' }),
  cost: t.exposeFloat('cost', { nullable: true, description: COST }),
}))

addFields(['ModelCallEnded'], (t) => ({
  finishReason: t.exposeString('finishReason', {
    description: "The server's word for why: `stop`, `tool_calls`, `length`.",
  }),
}))

addFields(['ModelCallFailed'], (t) => ({
  willRetry: t.exposeBoolean('willRetry', { description: 'Whether a retry or the fallback model follows.' }),
}))

addFields(
  ['ModelCallEnded', 'ModelCallFailed', 'ToolEnded', 'ToolFailed', 'WorkflowNodeEnded', 'WorkflowNodeFailed'],
  (t) => ({
    latencyMs: t.exposeFloat('latencyMs', { description: 'How long it took, in milliseconds.' }),
  }),
)

addFields(['ModelCallFailed', 'ToolFailed', 'WorkflowNodeFailed', 'RunFailed'], (t) => ({
  message: t.exposeString('message', { description: 'What went wrong, in words fit to show.' }),
}))

addFields(['Token'], (t) => ({
  text: t.exposeString('text', {
    description: 'Show it as text, never as HTML. A reader far behind gets several pieces joined.',
  }),
}))

addFields(['ToolStarted', 'ToolEnded', 'ToolFailed', 'ApprovalRequested', 'ApprovalDecided'], (t) => ({
  tool: t.exposeString('tool', { description: "The tool's name." }),
}))

addFields(
  ['ToolStarted', 'ToolEnded', 'ToolFailed', 'ApprovalRequested', 'ApprovalDecided', 'McpProgress'],
  (t) => ({
    callId: t.exposeID('callId', {
      description: 'Ties together the events of one call. Unique within the run.',
    }),
  }),
)

addFields(['ToolStarted', 'ApprovalRequested'], (t) => ({
  arguments: t.expose('arguments', {
    type: 'JSON',
    ...detailed('As the model gave them: an object, or the raw text if it was not JSON.'),
  }),
}))

addFields(['ToolEnded', 'WorkflowNodeEnded'], (t) => ({
  result: t.expose('result', { type: 'JSON', ...detailed('The whole result. A structured one stays JSON.') }),
}))

addFields(['ContextAssembled', 'InstructionFlagged', 'ToolEnded', 'WorkflowNodeEnded'], (t) => ({
  preview: t.exposeString('preview', {
    nullable: true,
    description: 'The start of the text or result. Null below DEBUG.',
  }),
}))

addFields(['ApprovalRequested'], (t) => ({
  expiresAt: t.field({
    type: 'DateTime',
    description: 'When the call will count as denied.',
    resolve: ({ expiresAt }) => new Date(expiresAt),
  }),
}))

addFields(['ApprovalDecided'], (t) => ({
  approved: t.exposeBoolean('approved', { description: 'If false, ToolFailed follows and says why.' }),
}))

addFields(['McpConnected', 'McpDisconnected', 'McpProgress', 'McpLog'], (t) => ({
  server: t.exposeString('server', { description: 'The name that the operator gave the server.' }),
}))

addFields(['McpDisconnected'], (t) => ({
  expected: t.exposeBoolean('expected', {
    description: "False if the connection was lost. The run's next call makes a new one.",
  }),
}))

addFields(['McpProgress'], (t) => ({
  progress: t.exposeFloat('progress', { description: "How much is done, in the server's own unit." }),
  total: t.exposeFloat('total', {
    nullable: true,
    description: 'How much there is to do, if the server knows.',
  }),
}))

addFields(['McpLog'], (t) => ({
  level: t.exposeString('level', { description: 'A syslog level, from `debug` to `emergency`.' }),
}))

addFields(['McpProgress', 'McpLog'], (t) => ({
  detail: t.exposeString('detail', detailed("The server's own words.")),
}))

addFields(['WorkflowNodeStarted', 'WorkflowNodeEnded', 'WorkflowNodeFailed'], (t) => ({
  workflow: t.exposeString('workflow', { description: "The playbook's name." }),
  node: t.exposeString('node', { description: "The step's name." }),
}))

addFields(['StreamGap'], (t) => ({
  after: t.exposeInt('after', {
    description: 'The seq of the last event before the gap. Tokens that you hold beyond it were not kept.',
  }),
}))

addFields(['RunCompleted'], (t) => ({
  toolsCalled: t.exposeInt('toolsCalled', { description: 'The number of tool calls, failed ones included.' }),
  citations: t.expose('citations', {
    type: [CitationType],
    description: 'The records that the answer cites by number.',
  }),
  usage: t.expose('usage', { type: UsageType, description: 'What all of its model calls used.' }),
  truncated: t.exposeBoolean('truncated', {
    description:
      "True if the text stops short: at the model server's own length limit, or where a playbook's model broke off.",
  }),
}))

addFields(['RunFailed'], (t) => ({
  code: t.exposeString('code', {
    description: "One of the API's error codes, such as UNAVAILABLE or LIMIT_EXCEEDED.",
  }),
}))
