import type { ActorWrite } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { linkSources } from '../../access/records/derivations.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import { storeRelations } from '../../investigations/entities/relations.ts'
import { storeEntities } from '../../investigations/entities/store-entities.ts'
import { extractFromEvidence, storeEvidence } from '../../investigations/evidence.ts'
import type { Stored } from '../../investigations/records/store-records.ts'
import { storeTimelineEvents } from '../../investigations/timeline.ts'
import { storeKnowledge } from '../../memory/knowledge/add-knowledge.ts'
import { batches } from '../../platform/batches.ts'
import type { ExchangeServices } from '../exchange-services.ts'
import type { ImportOutcome, ImportReport } from '../import-report.ts'
import { eventsAlreadyThere } from './events-already-there.ts'
import type { FittedDraft } from './fit-draft.ts'

/** Small enough that progress moves and other work gets the thread between batches. */
const BATCH = 250
/** Written by people, so a model may find in them the names and facts that rules cannot. */
const PROSE_FORMATS = new Set(['TEXT', 'HTML', 'DOCX', 'MAIL'])
const OUTCOMES = { created: 'CREATED', updated: 'UPDATED', unchanged: 'UNCHANGED' } as const

type Marked = Pick<Investigation, 'id' | 'tlp'>

export const recordCount = ({ entities, relations, events, evidence, knowledge }: FittedDraft) =>
  entities.length + relations.length + events.length + evidence.length + knowledge.length

/** The position of the one piece of evidence that each entity was taken from. One that several name has none. */
function soleSources({ entities, events }: FittedDraft) {
  const sources = new Map<string, number | undefined>()
  for (const { entityKeys, evidence } of events) {
    for (const key of entityKeys) sources.set(key, sources.has(key) ? undefined : evidence)
  }
  for (const { key, evidence } of entities) if (evidence !== undefined) sources.set(key, evidence)
  return sources
}

/** Writes a draft into a case. `advance` hears how many records have been handled so far. */
export async function storeDraft(
  services: ExchangeServices,
  write: ActorWrite,
  target: Investigation,
  draft: FittedDraft,
  advance: (done: number) => void,
): Promise<Pick<ImportReport, 'outcomes' | 'entities'>> {
  const destination = { investigationId: target.id }
  let done = 0

  async function inBatches<Item>(items: Item[], store: (batch: Item[]) => Promise<Stored<Marked>[]>) {
    const stored: (Marked & { item: Item; outcome: ImportOutcome })[] = []
    for (const batch of batches(items, BATCH)) {
      services.lifecycle.signal.throwIfAborted()
      const results = await store(batch)
      for (const [at, item] of batch.entries()) {
        const result = results[at]
        if (!result) throw new Error('A record of the batch has no result')
        stored.push({ item, id: result.row.id, tlp: result.row.tlp, outcome: OUTCOMES[result.outcome] })
      }
      done += batch.length
      advance(done)
    }
    return stored
  }

  const evidence = await inBatches(draft.evidence, async (batch) => {
    // Keyed by content alone, since a file under another name is still the same file.
    const drafts = batch.map((item) => ({ ...item, key: `import ${item.content}` }))
    const stored = await storeEvidence(write, destination, drafts, { extract: false })
    return PROSE_FORMATS.has(draft.format) ? extractFromEvidence(services, write, stored) : stored
  })
  const evidenceAt = new Map(evidence.toReversed().map((stored) => [stored.item.position, stored]))
  const withEvidence = <Item extends { evidence?: number | undefined }>(item: Item) => ({
    ...item,
    evidenceIds: [evidenceAt.get(item.evidence ?? -1)?.id ?? []].flat(),
  })

  /** What was taken from a piece of evidence follows its marking upwards, as if `addEvidence` had found it. */
  async function tieToEvidence(
    type: 'Entity' | 'TimelineEvent',
    stored: Stored<Marked>[],
    positions: (number | undefined)[],
  ) {
    const links = stored.flatMap(({ row, outcome }, at) => {
      const source = outcome === 'created' && evidenceAt.get(positions[at] ?? -1)
      if (!source) return []
      const sources = [{ type: 'Evidence' as const, id: source.id, tlp: source.tlp, investigationId: null }]
      return { derived: { type, id: row.id }, sources }
    })
    await linkSources(write, links)
    return stored
  }

  const sourceOf = soleSources(draft)
  const entities = await inBatches(draft.entities, async (batch) =>
    tieToEvidence(
      'Entity',
      await storeEntities(write, destination, batch.map(withEvidence)),
      batch.map(({ key }) => sourceOf.get(key)),
    ),
  )
  const entityIds = new Map(entities.map(({ item, id }) => [item.key, id]))
  const idOf = (key: string) => entityIds.get(key) ?? ''

  const relations = await inBatches(draft.relations, (batch) =>
    storeRelations(
      write,
      destination,
      batch.map((relation) => ({ ...relation, fromId: idOf(relation.from), toId: idOf(relation.to) })),
    ),
  )

  const known = await eventsAlreadyThere(write, target, draft.events)
  const events = await inBatches(
    draft.events.filter((event) => !known.has(event)),
    async (batch) => {
      const drafts = batch.map((event) => ({ ...withEvidence(event), entityIds: event.entityKeys.map(idOf) }))
      const positions = batch.map((event) => event.evidence)
      return tieToEvidence('TimelineEvent', await storeTimelineEvents(write, destination, drafts), positions)
    },
  )

  const knowledge = await inBatches(draft.knowledge, (batch) =>
    storeKnowledge(
      write,
      batch.map(({ title, content, tags, tlp }) => ({
        type: 'REFERENCE',
        source: 'MITRE ATT&CK',
        title,
        content,
        tags,
        tlp,
      })),
    ),
  )

  const outcomesOf = (stored: { outcome: ImportOutcome }[]) => stored.map(({ outcome }) => outcome)
  return {
    outcomes: {
      entities: outcomesOf(entities),
      relations: outcomesOf(relations),
      timelineEvents: [...outcomesOf(events), ...Array.from(known, () => OUTCOMES.unchanged)],
      evidence: outcomesOf(evidence),
      knowledge: outcomesOf(knowledge),
    },
    entities: entities.map(({ item: { type, value, location }, tlp, outcome }) => ({
      type,
      value,
      location,
      outcome,
      tlp: highestMarking([tlp, target.tlp]),
    })),
  }
}
