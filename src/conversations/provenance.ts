import type { AccessServices } from '../access/access-services.ts'
import { type Actor, type ActorWrite, mayRead } from '../access/actor.ts'
import { highestMarking } from '../access/markings.ts'
import { ownedBy } from '../access/policy.ts'
import { markingOf, type RecordRef, readSources, type Source } from '../access/records/derivations.ts'
import { IDS_PER_STATEMENT } from '../access/records/find-records.ts'
import type { Session } from '../generated/prisma/client.ts'
import { GuardedField, type Tlp } from '../generated/prisma/enums.ts'
import { batches } from '../platform/batches.ts'

/** An answer quotes what it was made from, so it goes out of sight with any of that. */
export function ownedWithSources(actor: Actor) {
  const withheld = Object.values(GuardedField).filter((guard) => !mayRead(actor, guard))
  return { ...ownedBy(actor), NOT: withheld.length ? [{ sourceGuards: { hasSome: withheld } }] : [] }
}

/** What a message or a summary takes over from its session and its sources. */
export interface Provenance {
  sources: Source[]
  columns: { investigationId: string | null; tlp: Tlp; sourceGuards: GuardedField[] }
}

async function earlierAnswers({ db }: ActorWrite, sources: Source[]) {
  const ids = sources.flatMap(({ type, id }) => (type === 'Message' || type === 'Summary' ? id : []))
  const rows = []
  for (const batch of batches(ids, IDS_PER_STATEMENT)) {
    const query = { where: { id: { in: batch } }, select: { sourceGuards: true } }
    rows.push(...(await db.message.findMany(query)), ...(await db.summary.findMany(query)))
  }
  return rows
}

export async function provenanceOf(
  { kinds }: AccessServices,
  write: ActorWrite,
  session: Session,
  refs: RecordRef[],
): Promise<Provenance> {
  const sources = await readSources(write.db, refs)
  const earlier = await earlierAnswers(write, sources)
  const guards = [
    ...sources.flatMap(({ type }) => kinds.find((kind) => kind.model === type)?.guard ?? []),
    ...earlier.flatMap((row) => row.sourceGuards),
  ]
  // Nothing RED leaves its case, so an answer that holds some lies in that case.
  const red = sources.find((source) => source.tlp === 'RED' && source.investigationId)
  return {
    sources,
    columns: {
      investigationId: session.investigationId ?? red?.investigationId ?? null,
      tlp: highestMarking([session.tlp, markingOf(sources)]),
      // A case's title is not guarded, so a role that may not read its summary can still have cited it.
      sourceGuards: [...new Set(guards)].filter((guard) => mayRead(write.actor, guard)),
    },
  }
}
