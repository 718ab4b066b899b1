import { findRecords } from '../../access/records/find-records.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import type { EntityType } from '../../generated/prisma/enums.ts'
import type { Indicator } from '../../indicators/normalise-indicator.ts'
import { entityKind } from '../../investigations/entities/entity-kind.ts'
import { distinctEntities, valueHashOf } from '../../investigations/entities/twins.ts'
import { investigationKind } from '../../investigations/investigation-kind.ts'
import { groupBy } from '../../platform/batches.ts'
import { recall } from '../../recall/recall.ts'
import type { RecallInput } from '../../recall/recall-input.ts'
import { clip } from '../clip.ts'
import type { LiveRun } from '../runs/live-run.ts'
import type { Lesson, RelatedCase } from './assess-alert.ts'

const MAX_CASES = 5
const MAX_MATCHES = 500
const MAX_LESSON_LENGTH = 400
/** Above recall's usual floor: a loose likeness must not talk an analyst out of an alert. */
const MIN_RELEVANCE = 0.4

/** Two alerts about `root`, or about one technique, need have nothing to do with each other. */
const TELLING: EntityType[] = [
  'IPV4',
  'IPV6',
  'DOMAIN',
  'URL',
  'EMAIL',
  'MD5',
  'SHA1',
  'SHA256',
  'SHA512',
  'MALWARE',
  'THREAT_ACTOR',
]

export const tellingIndicators = (indicators: Indicator[]) =>
  indicators.filter(({ type }) => TELLING.includes(type))

async function citeCases(run: LiveRun, rows: Investigation[]) {
  const cited = await run.sources.cite(
    await run.actor(),
    rows.map((row) => ({ type: 'Investigation' as const, id: row.id, text: row.title, row })),
  )
  return cited.map(({ number, row: { id, caseNumber, title, disposition } }) => ({
    id,
    number,
    caseNumber,
    title,
    disposition,
  }))
}

/** The other cases that hold the alert's indicators, those with the most first. */
export async function correlate(run: LiveRun, indicators: Indicator[]): Promise<RelatedCase[]> {
  const { db } = run.services
  const actor = await run.actor()
  const valueHash = {
    in: tellingIndicators(indicators).map((indicator) => valueHashOf(actor.seal, indicator)),
  }
  const rows = await db.entity.findMany({
    where: {
      AND: [
        distinctEntities(actor),
        { valueHash, ownerId: null, investigationId: { not: run.investigationId } },
      ],
    },
    orderBy: { id: 'desc' },
    take: MAX_MATCHES,
  })
  const caseIds = [...groupBy(rows, (row) => row.investigationId ?? '')]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MAX_CASES)
    .map(([id]) => id)
  const matches = rows.filter((row) => caseIds.includes(row.investigationId ?? ''))
  const entities = await run.sources.cite(
    actor,
    matches.map((row) => ({ type: 'Entity' as const, id: row.id, row })),
  )
  const cases = await findRecords(
    db,
    actor,
    investigationKind,
    entities.flatMap(({ row }) => row.investigationId ?? []),
  )
  return (await citeCases(run, cases))
    .map((related) => {
      const held = entities.map(({ row }) => row).filter((row) => row.investigationId === related.id)
      return {
        ...related,
        shared: held.map((row) => ({ type: row.type, value: entityKind.open(actor.seal, row).value })),
        threatScore: Math.max(...held.map((row) => row.threatScore ?? 0)),
      }
    })
    .sort((a, b) => b.shared.length - a.shared.length)
}

const search = async (run: LiveRun, input: RecallInput) =>
  recall(run.services, await run.actor(), { limit: MAX_CASES, minRelevance: MIN_RELEVANCE, ...input })

export async function recallSimilarCases(run: LiveRun, query: string, known: RelatedCase[]) {
  const { hits, degraded } = await search(run, { query, kinds: ['INVESTIGATION'] })
  const ids = hits
    .map(({ id }) => id)
    .filter((id) => id !== run.investigationId && !known.some((related) => related.id === id))
  const rows = await findRecords(run.services.db, await run.actor(), investigationKind, ids)
  const similar: RelatedCase[] = (await citeCases(run, rows)).map((related) => ({
    ...related,
    shared: [],
    threatScore: 0,
  }))
  return { similar, degraded }
}

export async function recallFalsePositives(run: LiveRun, query: string) {
  const { hits, degraded } = await search(run, {
    query,
    kinds: ['KNOWLEDGE'],
    knowledgeTypes: ['FALSE_POSITIVE'],
  })
  // A proposal has an owner until a reviewer approves it, and must not sway a verdict before that.
  const cited = await run.sources.cite(
    await run.actor(),
    hits.filter(({ row }) => !row.ownerId),
  )
  const falsePositives: Lesson[] = cited.map(({ number, title, text }) => ({
    number,
    text: clip(title && !text.startsWith(title) ? `${title}: ${text}` : text, MAX_LESSON_LENGTH),
  }))
  return { falsePositives, degraded }
}
