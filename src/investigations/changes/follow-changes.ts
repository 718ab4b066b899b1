import type { AccessServices } from '../../access/access-services.ts'
import type { Actor } from '../../access/actor.ts'
import { liveSubscription } from '../../access/live-subscription.ts'
import { requireCase } from '../../access/policy.ts'
import type { JournalEntry } from '../../generated/prisma/client.ts'
import { detailsOf } from '../../journal/entry.ts'
import { badInput, conflict, forbidden } from '../../platform/errors.ts'
import { decodeChangeCursor, encodeChangeCursor } from './change-cursor.ts'
import { readChanges } from './read-changes.ts'
import { visibleChanges } from './visible-changes.ts'

interface ChangeFilter {
  investigationId?: string | null | undefined
  after?: string | null | undefined
  resourceTypes?: string[] | null | undefined
  fields?: string[] | null | undefined
}

/** A revision is only the trace of a change that its hypothesis reports. */
const UNREPORTED = 'HypothesisRevision'

export const changeCursor = async ({ changes }: AccessServices, actor: Actor) =>
  encodeChangeCursor(actor.seal, await changes.catchUp(actor.tenantId))

async function startingPoint(
  { db, changes }: AccessServices,
  { tenantId, seal }: Actor,
  after: ChangeFilter['after'],
) {
  if (after == null) return changes.catchUp(tenantId)
  const seq = decodeChangeCursor(seal, after)
  const head = await db.journalHead.findUniqueOrThrow({ where: { tenantId } })
  if (seq < Math.min(head.prunedSeq, head.changeSeq) || seq > head.seq) {
    throw conflict(
      'after: the journal no longer holds the changes that follow this cursor. Read afresh, and follow from changeCursor.',
    )
  }
  return seq
}

function matcher({ kinds }: AccessServices, { investigationId, resourceTypes, fields }: ChangeFilter) {
  const known: string[] = kinds.map(({ model }) => model).filter((model) => model !== UNREPORTED)
  if (resourceTypes?.some((type) => !known.includes(type))) {
    throw badInput('resourceTypes', `must be among ${known.join(', ')}`)
  }
  const types = new Set(resourceTypes?.length ? resourceTypes : known)
  const watched = new Set(fields)
  return (entry: JournalEntry) =>
    types.has(entry.resourceType) &&
    (!investigationId || entry.investigationId === investigationId) &&
    (watched.size === 0 || Boolean(detailsOf(entry).fields?.some((field) => watched.has(field))))
}

export async function followChanges(context: { app: AccessServices; actor: Actor }, filter: ChangeFilter) {
  const { app } = context
  const { tenantId } = context.actor
  const wanted = matcher(app, filter)
  const start = await startingPoint(app, context.actor, filter.after)

  return liveSubscription(context, {
    async authorize(actor) {
      if (!actor.permissions.has('READ_TEAM') && !actor.permissions.has('READ_ALL')) {
        throw forbidden('Following changes needs the READ_TEAM or READ_ALL permission.')
      }
      if (filter.investigationId != null) await requireCase(app.db, actor, filter.investigationId)
    },
    async *events(access) {
      for await (const batch of readChanges(app.changes, tenantId, start, access.signal)) {
        let unsent = batch.filter(wanted)
        let checkedFor: Actor | undefined
        while (unsent.length > 0) {
          // The reader may have paused for long, so the rest of a batch is checked again if access has changed.
          const actor = await access.actor()
          if (actor === checkedFor) yield* unsent.splice(0, 1)
          else unsent = await visibleChanges(app, actor, unsent)
          checkedFor = actor
        }
      }
    },
  })
}
