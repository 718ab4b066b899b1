import { type ActorWrite, mayRead } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import { pagesOfCase } from '../../investigations/records/case-records.ts'
import { timelineEventKind } from '../../investigations/timeline.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import type { DraftEvent } from '../read/draft.ts'

const TIMES_PER_STATEMENT = 250

const wording = (occurredAt: Date, description: string) => `${occurredAt.getTime()} ${description.trim()}`

/** The rows of a table that the case has word for word, however they got there: typed in, or from an alert. */
export async function eventsAlreadyThere(
  { db, actor, seal }: ActorWrite,
  target: Investigation,
  events: DraftEvent[],
) {
  const known = new Set<DraftEvent>()
  const rows = mayRead(actor, timelineEventKind.guard) ? events.filter(({ knownByText }) => knownByText) : []
  if (rows.length === 0 || !(await db.timelineEvent.findFirst({ where: { investigationId: target.id } })))
    return known

  const byTime = groupBy(rows, ({ occurredAt }) => occurredAt.getTime())
  for (const batch of batches([...byTime], TIMES_PER_STATEMENT)) {
    const unmatched = groupBy(batch.flatMap(([, atTime]) => atTime).reverse(), (row) =>
      wording(row.occurredAt, row.description),
    )
    const where = { occurredAt: { in: batch.map(([time]) => new Date(time)) } }
    for await (const page of pagesOfCase(db, actor, timelineEventKind, target.id, where)) {
      for (const event of page) {
        const { description } = timelineEventKind.open(seal, event)
        const row = unmatched.get(wording(event.occurredAt, description))?.pop()
        // A higher marking is news, which the ordinary way of storing applies.
        if (row && !exceeds(row.tlp ?? 'CLEAR', highestMarking([event.tlp, target.tlp]))) known.add(row)
      }
    }
  }
  return known
}
