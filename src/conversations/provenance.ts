import type { AccessServices } from '../access/access-services.ts'
import { type Actor, type ActorWrite, mayRead } from '../access/actor.ts'
import { highestMarking } from '../access/markings.ts'
import { ownedBy, visibleCases } from '../access/policy.ts'
import {
  linkSources,
  markingOf,
  type RecordRef,
  readSources,
  type Source,
} from '../access/records/derivations.ts'
import { IDS_PER_STATEMENT } from '../access/records/find-records.ts'
import type { Session } from '../generated/prisma/client.ts'
import { GuardedField, type Tlp } from '../generated/prisma/enums.ts'
import { batches } from '../platform/batches.ts'
import { newId } from '../platform/ids.ts'

/** An answer quotes what it was made from, so it goes out of sight with any case or guarded field among that. */
export function ownedWithSources(actor: Actor) {
  const withheld = Object.values(GuardedField).filter((guard) => !mayRead(actor, guard))
  return {
    ...ownedBy(actor),
    sourceCases: { none: { investigation: { isNot: visibleCases(actor) } } },
    NOT: withheld.length ? [{ sourceGuards: { hasSome: withheld } }] : [],
  }
}

/** What a message or a summary takes over from its session and its sources. */
interface Provenance {
  sources: Source[]
  /** The cases that it quotes, besides the session's. */
  caseIds: string[]
  columns: { investigationId: string | null; tlp: Tlp; sourceGuards: GuardedField[] }
}

async function earlierAnswers({ db }: ActorWrite, sources: Source[]) {
  const select = { sourceGuards: true, sourceCases: { select: { investigationId: true } } }
  const idsOf = (model: string) =>
    batches(
      sources.flatMap(({ type, id }) => (type === model ? id : [])),
      IDS_PER_STATEMENT,
    )
  const rows = []
  for (const ids of idsOf('Message'))
    rows.push(...(await db.message.findMany({ where: { id: { in: ids } }, select })))
  for (const ids of idsOf('Summary'))
    rows.push(...(await db.summary.findMany({ where: { id: { in: ids } }, select })))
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
  const quoted = [...sources, ...earlier.flatMap((row) => row.sourceCases)].flatMap(
    ({ investigationId }) => investigationId ?? [],
  )
  // Nothing RED leaves its case, so an answer that holds some lies in that case.
  const red = sources.find((source) => source.tlp === 'RED' && source.investigationId)
  return {
    sources,
    caseIds: [...new Set(quoted)].filter((id) => id !== session.investigationId),
    columns: {
      investigationId: session.investigationId ?? red?.investigationId ?? null,
      tlp: highestMarking([session.tlp, markingOf(sources)]),
      // A case's title is not guarded, so a role that may not read its summary can still have cited it.
      sourceGuards: [...new Set(guards)].filter((guard) => mayRead(write.actor, guard)),
    },
  }
}

const QUOTING_COLUMNS = { Message: 'messageId', Summary: 'summaryId', Run: 'runId' }

/** Call it once the records are stored. */
export async function linkProvenance(
  write: ActorWrite,
  type: keyof typeof QUOTING_COLUMNS,
  records: (Pick<Provenance, 'sources' | 'caseIds'> & { id: string })[],
) {
  await linkSources(
    write,
    records.map(({ id, sources }) => ({ derived: { type, id }, sources })),
  )
  const data = records.flatMap(({ id, caseIds }) =>
    caseIds.map((investigationId) => ({
      id: newId(),
      tenantId: write.actor.tenantId,
      investigationId,
      [QUOTING_COLUMNS[type]]: id,
    })),
  )
  if (data.length) await write.db.sourceCase.createMany({ data, skipDuplicates: true })
}
