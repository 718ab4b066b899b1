import { type ActorWrite, mayRead } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { IDS_PER_STATEMENT } from '../../access/records/find-records.ts'
import type { Investigation, TimelineEvent } from '../../generated/prisma/client.ts'
import { timelineEventKind } from '../../investigations/timeline.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import type { DraftEvent } from '../read/draft.ts'

const wording = (occurredAt: Date, description: string) => `${occurredAt.getTime()} ${description.trim()}`

/** The rows of a table that the case has word for word, however they got there: typed in, or from an alert. */
export async function eventsAlreadyThere(
  { db, actor, seal }: ActorWrite,
  target: Investigation,
  events: DraftEvent[],
) {
  const rows = mayRead(actor, timelineEventKind.guard) ? events.filter(({ knownByText }) => knownByText) : []
  const times = [...new Set(rows.map(({ occurredAt }) => occurredAt.getTime()))].map((time) => new Date(time))
  const existing: TimelineEvent[][] = []
  for (const batch of batches(times, IDS_PER_STATEMENT)) {
    const where = {
      ...timelineEventKind.visible(actor),
      investigationId: target.id,
      occurredAt: { in: batch },
    }
    existing.push(await db.timelineEvent.findMany({ where }))
  }
  const byWording = groupBy(existing.flat(), (row) =>
    wording(row.occurredAt, timelineEventKind.open(seal, row).description),
  )
  return new Set(
    rows.filter(({ occurredAt, description, tlp }) => {
      const match = byWording.get(wording(occurredAt, description))?.pop()
      // A higher marking is news, which the ordinary way of storing applies.
      return match && !(tlp && exceeds(tlp, highestMarking([match.tlp, target.tlp])))
    }),
  )
}
