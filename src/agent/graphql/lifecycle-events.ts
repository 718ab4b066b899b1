import type { Actor } from '../../access/actor.ts'
import { liveSubscription } from '../../access/live-subscription.ts'
import { visibleScopes } from '../../access/visible-scopes.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { notFound } from '../../platform/errors.ts'
import { EVENT_MEANINGS } from '../events/event-meanings.ts'
import { type LifecycleNotice, readLifecycleEvents } from '../events/lifecycle-feed.ts'
import { COST } from './usage.ts'

const constantCase = (name: string) => name.replace(/\B[A-Z]/g, '_$&').toUpperCase()

const { Token: _token, ...meanings } = EVENT_MEANINGS

const LifecycleEventTypeType = enumType(
  'LifecycleEventType',
  'What happened in a run. Each value names the RunEvent type of the same name.',
  Object.fromEntries(Object.entries(meanings).map(([type, meaning]) => [constantCase(type), meaning])),
)

const optional = (description: string) => ({ nullable: true as const, description })

const LifecycleEventType = builder.objectRef<LifecycleNotice>('LifecycleEvent').implement({
  description: "A run's event for a dashboard. It has no field for a message, an argument or a result.",
  fields: (t) => ({
    type: t.field({
      type: LifecycleEventTypeType,
      description: 'What happened.',
      resolve: ({ type }) => constantCase(type),
    }),
    runId: t.exposeID('runId', { description: 'The run.' }),
    seq: t.exposeInt('seq', { description: "The event's place in its run." }),
    at: t.field({ type: 'DateTime', description: 'When it happened.', resolve: ({ at }) => new Date(at) }),
    userId: t.exposeID('ownerId', { description: 'The asker.' }),
    investigationId: t.exposeID('investigationId', optional("The run's case, if it has one.")),
    model: t.exposeString('model', optional("On the run's start and on model calls.")),
    tool: t.exposeString(
      'tool',
      optional('On tool and approval events. `unknown` for a name that the model made up.'),
    ),
    server: t.exposeString('server', optional('On MCP events.')),
    workflow: t.exposeString('workflow', optional('On workflow events.')),
    node: t.exposeString('node', optional('On workflow events.')),
    code: t.exposeString('code', optional('The error code, when a run fails.')),
    latencyMs: t.exposeFloat('latencyMs', optional('When a model call, tool or node ends or fails.')),
    inputTokens: t.exposeInt('inputTokens', optional('Of one model call, or of all when the run completes.')),
    outputTokens: t.exposeInt(
      'outputTokens',
      optional('Of one model call, or of all when the run completes.'),
    ),
    cost: t.exposeFloat('cost', optional(COST)),
  }),
})

builder.subscriptionField('lifecycleEvents', (t) =>
  t.field({
    type: LifecycleEventType,
    description:
      "Live events of the runs within the caller's clearance: their own, those on cases they can see, and with READ_ALL everyone's. There is no replay.",
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM', 'READ_ALL'] },
    args: { investigationId: t.arg.id({ description: 'Only runs on this case.' }) },
    subscribe(_root, { investigationId }, context) {
      async function authorize(actor: Actor) {
        if (investigationId && !(await visibleScopes(context.app, actor)).cases.has(investigationId))
          throw notFound('Investigation', investigationId)
      }
      const { app, actor } = context
      return liveSubscription(context, {
        authorize,
        events: (access) => readLifecycleEvents(app, access, { tenantId: actor.tenantId, investigationId }),
      })
    },
    resolve: (event: LifecycleNotice) => event,
  }),
)
