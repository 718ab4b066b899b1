import { z } from 'zod'
import { liveSubscription } from '../../access/live-subscription.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { orDefault, parseInput } from '../../platform/input.ts'
import { readRunEvents } from '../events/read-run-events.ts'
import type { ShownEvent, Visibility } from '../events/visibility.ts'
import { requireRunAccess } from '../runs/run-access.ts'
import { RunEventType } from './event-type.ts'
import './event-types.ts'

const PREVIEW_LENGTH = 500
const MAX_PREVIEW_LENGTH = 100_000

const VisibilityType = enumType<Visibility>(
  'Visibility',
  'How much of a run to send. Each level adds to the one before.',
  {
    MINIMAL: 'Tokens and the final event.',
    STANDARD: 'Also thinking, approvals, warnings, and the names and timing of tools.',
    DETAILED: "Also tools' arguments and whole results.",
    DEBUG: 'Also previews of results and of the context.',
  },
)

const options = z.object({
  after: orDefault(z.int().min(0, 'must not be negative'), 0),
  includeThinking: orDefault(z.boolean(), true),
  includeTools: orDefault(z.boolean(), true),
  previewLength: orDefault(z.int().min(1).max(MAX_PREVIEW_LENGTH), PREVIEW_LENGTH),
})

builder.subscriptionField('runEvents', (t) =>
  t.field({
    type: RunEventType,
    description:
      "Replays one of the caller's runs from a position, follows it live, and ends with it. Leaving does not stop the run.",
    authScopes: { permission: 'READ_OWN' },
    args: {
      runId: t.arg.id({ required: true, description: 'The run, as `ask` returned it.' }),
      after: t.arg.int({
        description: 'The last seq that you have. Leave it out to start from the beginning.',
      }),
      visibility: t.arg({ type: VisibilityType, defaultValue: 'STANDARD', description: 'How much to send.' }),
      includeThinking: t.arg.boolean({
        defaultValue: true,
        description: "False drops the run's start, and context, model and workflow events.",
      }),
      includeTools: t.arg.boolean({
        defaultValue: true,
        description: 'False drops tool and MCP events. Approvals are still sent.',
      }),
      previewLength: t.arg.int({
        defaultValue: PREVIEW_LENGTH,
        description: `Characters in a preview, up to ${MAX_PREVIEW_LENGTH}.`,
      }),
    },
    subscribe(_root, { runId, visibility, ...args }, context) {
      const { after, ...shown } = parseInput(options, args)
      const view = { ...shown, visibility: visibility ?? 'STANDARD' }
      return liveSubscription(context, {
        authorize: (actor) => requireRunAccess(context.app, actor, runId),
        events: (access) => readRunEvents(context.app, access, { runId, after, view }),
      })
    },
    resolve: (event: ShownEvent) => event,
  }),
)
