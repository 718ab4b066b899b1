import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import { decideToolCall } from '../runs/approvals.ts'
import { ask } from '../runs/ask.ts'
import { cancelRun } from '../runs/cancel-run.ts'
import { RunType } from './run.ts'

export const runInputFields = (t: PothosSchemaTypes.InputFieldBuilder<SchemaTypes, 'InputObject'>) => ({
  sessionId: t.id({ required: true, description: "One of the caller's live sessions. Its runs take turns." }),
  idempotencyKey: t.string({
    description: 'Sending the same key again, in the same session, returns the first run.',
  }),
  modelApiKey: t.string({
    description:
      "The caller's own key for the configured model server. It serves this run alone, and is never stored or logged.",
  }),
})

const AskInput = builder.inputType('AskInput', {
  description: 'A question for the assistant.',
  fields: (t) => ({
    ...runInputFields(t),
    message: t.string({ required: true, description: 'What to ask.' }),
  }),
})

const ToolCallInput = builder.inputType('ToolCallInput', {
  description: 'A call that waits for approval, as ApprovalRequested or `Run.pendingApproval` names it.',
  fields: (t) => ({
    runId: t.id({ required: true, description: 'The run.' }),
    callId: t.id({ required: true, description: 'The call.' }),
  }),
})

builder.mutationFields((t) => {
  const decision = (approved: boolean, description: string) =>
    t.field({
      type: RunType,
      description: `${description} Only the asker may. CONFLICT if the call is no longer waiting.`,
      authScopes: { permission: 'WRITE_OWN' },
      args: { input: t.arg({ type: ToolCallInput, required: true, description: 'The call.' }) },
      resolve: (_root, { input }, { app, actor }) => decideToolCall(app, actor, { ...input, approved }),
    })

  return {
    ask: t.field({
      type: RunType,
      description:
        'Starts a run and returns at once. The answer arrives on `runEvents`, and is stored in the session.',
      authScopes: { permission: 'WRITE_OWN' },
      args: { input: t.arg({ type: AskInput, required: true, description: 'The question.' }) },
      resolve: (_root, { input }, { app, actor }) => ask(app, actor, input),
    }),
    cancelRun: t.field({
      type: RunType,
      description:
        "Stops one of the caller's runs, and its request to the model. A run that has ended is returned as it is.",
      authScopes: { permission: 'WRITE_OWN' },
      args: { id: t.arg.id({ required: true, description: 'The run.' }) },
      resolve: (_root, { id }, { app, actor }) => cancelRun(app, actor, id),
    }),
    approveToolCall: decision(true, 'Lets a waiting tool call go ahead.'),
    denyToolCall: decision(false, 'Refuses a waiting tool call. The model is told, and goes on.'),
  }
})
