import { z } from 'zod'
import { type ActorWrite, mayRead } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { markingOf } from '../../access/records/derivations.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { Entity, Fact } from '../../generated/prisma/client.ts'
import { badInput } from '../../platform/errors.ts'
import { fraction, orDefault, sealedText } from '../../platform/input.ts'
import { asSource } from '../entities/entity-kind.ts'
import { MAX_DETAILS, MAX_LABEL_LENGTH, MAX_NOTE_LENGTH, MAX_SOURCE_LENGTH } from '../limits.ts'
import { optionalText } from '../records/optional-text.ts'
import { markingIn, onlyRow, readersMaySee, type Scope } from '../records/scope.ts'
import { addRecords, keepSources, marking } from '../records/store-records.ts'
import { factKind } from './fact-kind.ts'
import { BY_VALIDITY, linkSuccessors } from './link-successors.ts'

export const factDraft = z.object({
  statement: sealedText(MAX_NOTE_LENGTH),
  key: optionalText(MAX_LABEL_LENGTH),
  source: optionalText(MAX_SOURCE_LENGTH),
  confidence: orDefault(fraction, 0.8),
  validFrom: z.date().nullish(),
  validTo: z.date().nullish(),
  tlp: marking,
})

type FactDraft = z.output<typeof factDraft>

const gist = (text: string) =>
  text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim().replace(/\.$/, '')

export const topicHashOf = ({ seal }: Pick<ActorWrite, 'seal'>, key: string) =>
  seal.hash('fact key', gist(key).replace(/[ _]/g, '-'))

/** With a key, only the fact in force at that time counts: a value that comes back after another is new. */
async function findDuplicate(
  write: ActorWrite,
  entity: Entity,
  draft: FactDraft,
  topicHash: string | null,
  from: Date,
) {
  if (!mayRead(write.actor, factKind.guard)) return undefined
  const facts = await write.db.fact.findMany({
    where: { AND: [factKind.visible(write.actor), { topicHash, entity: { keyHash: entity.keyHash } }] },
    orderBy: [...BY_VALIDITY],
  })
  const begun = facts.filter((fact) => fact.validFrom <= from)
  return (topicHash ? begun.slice(-1) : begun).findLast(
    (fact) =>
      gist(factKind.open(write.seal, fact).statement) === gist(draft.statement) &&
      (draft.validTo
        ? fact.validTo?.getTime() === draft.validTo.getTime()
        : !fact.validTo || fact.validTo > from),
  )
}

async function mergeInto(
  write: ActorWrite,
  scope: Scope,
  fact: Fact,
  { source = null, confidence, tlp: stated }: FactDraft,
) {
  const tlp = highestMarking([fact.tlp, stated])
  // A higher source that says the same must not show in what the fact's readers see.
  if (!readersMaySee(scope, { tlp }, markingOf(scope.sources))) return fact
  const { reports } = factKind.open(write.seal, fact)
  const repeated = reports.some((report) => report.source === source && report.confidence >= confidence)
  if (repeated && tlp === fact.tlp) return fact
  const report = { source, confidence, at: write.now.toISOString() }
  await keepSources(write, factKind, scope, [fact])
  return updateRecord(write, factKind, fact, {
    tlp,
    confidence: Math.max(fact.confidence, confidence),
    text: { reports: repeated || reports.length >= MAX_DETAILS ? reports : [...reports, report] },
  })
}

/** Adds a fact about an entity in this scope, or merges it into its duplicate. */
export async function storeFact(
  write: ActorWrite,
  scope: Scope,
  entity: Entity,
  draft: FactDraft,
): Promise<Fact> {
  const { statement, key = null, source = null, confidence, validTo = null } = draft
  const validFrom = draft.validFrom ?? write.now
  if (validTo && validTo <= validFrom)
    throw badInput('validTo', 'must be later than validFrom, which is now by default')
  const tlp = highestMarking([markingIn(write, scope, draft.tlp), entity.tlp])
  const topicHash = key && topicHashOf(write, key)

  async function add() {
    const { investigationId, ownerId } = scope
    const text = { statement, key, reports: [{ source, confidence, at: write.now.toISOString() }] }
    const times = { validFrom, validTo, supersededAt: null, retractedAt: null }
    const record = {
      investigationId,
      ownerId,
      entityId: entity.id,
      tlp,
      topicHash,
      confidence,
      ...times,
      text,
    }
    const rows = await addRecords(write, factKind, scope, [record], () => [asSource(entity)])
    return onlyRow(rows.map((row) => ({ row })))
  }

  const duplicate = await findDuplicate(write, entity, draft, topicHash, validFrom)
  const fact = await (duplicate ? mergeInto(write, scope, duplicate, draft) : add())
  await linkSuccessors(write, fact)
  return fact
}
