import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { type FitAction, type FitCounts, type FittedContext, fitContext } from '../fit-context.ts'
import { MOST_HELD } from '../message-input.ts'
import { MODEL_ARGUMENT } from '../token-input.ts'
import { PromptMessageType } from './history.ts'
import { MessageInput } from './message.ts'

const FitActionType = enumType<FitAction>('FitAction', 'What it took to make a history fit.', {
  UNCHANGED: 'Every message fits as it is.',
  TRIMMED: 'Older messages were dropped, or long ones cut.',
  SUMMARISED: 'Older messages went into the summary.',
})

const FitCountsType = builder.objectRef<FitCounts>('FitCounts').implement({
  description:
    'What became of the messages. `kept`, `summarised` and `dropped` add up to those that were sent.',
  fields: (t) => ({
    kept: t.exposeInt('kept', { description: 'Those that are in the result.' }),
    cut: t.exposeInt('cut', { description: 'Those of the kept whose text was cut.' }),
    summarised: t.exposeInt('summarised', { description: 'Those that went into the summary.' }),
    dropped: t.exposeInt('dropped', { description: 'Those that were left out with no summary.' }),
  }),
})

const FittedContextType = builder.objectRef<FittedContext>('FittedContext').implement({
  description: 'A history that fits its budget.',
  fields: (t) => ({
    messages: t.expose('messages', {
      type: [PromptMessageType],
      description: 'Ready to send. The summary follows the opening SYSTEM messages, as one named `summary`.',
    }),
    summary: t.exposeString('summary', {
      nullable: true,
      description: 'The whole summary. Send it with the next call, in place of the messages that it covers.',
    }),
    summaryFits: t.exposeBoolean('summaryFits', {
      description: 'False when the copy of the summary in `messages` had to be cut or left out.',
    }),
    tokens: t.exposeInt('tokens', { description: 'What `messages` cost. Never more than `maxTokens`.' }),
    action: t.expose('action', { type: FitActionType, description: 'What it took.' }),
    counts: t.expose('counts', { type: FitCountsType, description: 'What became of the messages.' }),
    degraded: t.exposeStringList('degraded', {
      description: 'Holds `model` when the model failed, and the summary is extractive for that reason.',
    }),
  }),
})

const FitContextInput = builder.inputType('FitContextInput', {
  description: 'A history that the client holds, and its budget.',
  fields: (t) => ({
    messages: t.field({
      type: [MessageInput],
      required: true,
      description: `In order, and at most ${MOST_HELD}.`,
    }),
    maxTokens: t.int({
      required: true,
      description: 'The budget, for the messages and the summary together.',
    }),
    keep: t.int({
      description:
        'How many of the newest messages must stay, cut if need be; 1 by default. The opening SYSTEM messages and the last USER message always do.',
    }),
    summarise: t.boolean({ description: 'Whether to summarise what does not fit, rather than drop it.' }),
    summary: t.string({ description: 'The summary from an earlier call, to carry on.' }),
    model: t.string({ description: MODEL_ARGUMENT }),
  }),
})

builder.queryField('fitContext', (t) =>
  t.field({
    type: FittedContextType,
    description:
      "Fits a client's own history into a token budget, and stores nothing. A tool call and its results stay or go together.",
    authScopes: { signedIn: true },
    extensions: { audit: false },
    args: {
      input: t.arg({ type: FitContextInput, required: true, description: 'The history and its budget.' }),
    },
    resolve: (_root, { input }, { app, actor }) => fitContext(app, actor, input),
  }),
)
