import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import {
  endAllSessions,
  endSession,
  HISTORY_DEFAULTS,
  resumeSession,
  startSession,
  updateSession,
} from '../sessions.ts'
import { HistoryStrategyType } from './enums.ts'
import { SessionType } from './session.ts'

const WINDOW_SIZE = 'The recent messages that WINDOW and ENTITY keep, from 1 to 1,000.'
const TOKEN_LIMIT = 'The tokens that TOKEN_BUFFER and SUMMARY keep.'

const StartSessionInput = builder.inputType('StartSessionInput', {
  description: 'A new session.',
  fields: (t) => ({
    investigationId: t.id({
      description: 'The case that it is about, which the caller must be able to see.',
    }),
    title: t.string({ description: 'A name to show in a list.' }),
    device: t.string({ description: 'Where it is started, in any words: "Firefox on the SOC wall".' }),
    tlp: t.field({ type: TlpType, description: 'The least marking of its messages. AMBER by default.' }),
    strategy: t.field({ type: HistoryStrategyType, description: `${HISTORY_DEFAULTS.strategy} by default.` }),
    windowSize: t.int({ description: `${WINDOW_SIZE} ${HISTORY_DEFAULTS.windowSize} by default.` }),
    tokenLimit: t.int({ description: `${TOKEN_LIMIT} ${HISTORY_DEFAULTS.tokenLimit} by default.` }),
  }),
})

const UpdateSessionInput = builder.inputType('UpdateSessionInput', {
  description: 'A change to a session. What is left out stays as it is.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The session to change.' }),
    title: t.string({ description: 'A name to show in a list. Null removes it.' }),
    strategy: t.field({ type: HistoryStrategyType, description: 'Applies to the earlier messages too.' }),
    windowSize: t.int({ description: WINDOW_SIZE }),
    tokenLimit: t.int({ description: TOKEN_LIMIT }),
  }),
})

builder.mutationFields((t) => ({
  startSession: t.field({
    type: SessionType,
    description:
      'Starts a session. Beyond the limit on live sessions, five by default, the oldest is displaced.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: StartSessionInput, required: true, description: 'The session.' }) },
    resolve: (_root, { input }, { app, actor }) => startSession(app, actor, input),
  }),
  resumeSession: t.field({
    type: SessionType,
    description: 'Makes a session live, from any device, and restarts its timeout. CONFLICT if it was ended.',
    authScopes: { permission: 'WRITE_OWN' },
    args: {
      id: t.arg.id({ required: true, description: "The session's id." }),
      device: t.arg.string({ description: 'Where it is resumed.' }),
    },
    resolve: (_root, args, { app, actor }) => resumeSession(app, actor, args),
  }),
  updateSession: t.field({
    type: SessionType,
    description: "Changes a session's title or history strategy.",
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: UpdateSessionInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateSession(app, actor, input),
  }),
  endSession: t.field({
    type: SessionType,
    description: 'Ends a session for good. Its messages can still be read and recalled.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { id: t.arg.id({ required: true, description: "The session's id." }) },
    resolve: (_root, { id }, { app, actor }) => endSession(app, actor, id),
  }),
  endAllSessions: t.int({
    description:
      "Logs out everywhere: ends all of the caller's sessions for good, the expired and displaced ones too, and gives their number. Keys stay valid until `revokeApiKey`.",
    authScopes: { permission: 'WRITE_OWN' },
    resolve: (_root, _args, { app, actor }) => endAllSessions(app, actor),
  }),
}))
