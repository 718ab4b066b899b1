import type { ActorWrite } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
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

export const recordCount = ({ entities, relations, events, evidence, knowledge }: FittedDraft) =>
  entities.length + relations.length + events.length + evidence.length + knowledge.length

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

  async function inBatches<Item>(
    items: Item[],
    store: (batch: Item[]) => Promise<Stored<Pick<Investigation, 'id' | 'tlp'>>[]>,
  ) {
    const stored: (Pick<Investigation, 'id' | 'tlp'> & { item: Item; outcome: ImportOutcome })[] = []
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
  const evidenceAt = new Map(evidence.toReversed().map(({ item, id }) => [item.position, id]))
  const withEvidence = <Item extends { evidence?: number | undefined }>(item: Item) => ({
    ...item,
    evidenceIds: [evidenceAt.get(item.evidence ?? -1) ?? []].flat(),
  })

  const entities = await inBatches(draft.entities, (batch) =>
    storeEntities(write, destination, batch.map(withEvidence)),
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
    (batch) =>
      storeTimelineEvents(
        write,
        destination,
        batch.map((event) => ({ ...withEvidence(event), entityIds: event.entityKeys.map(idOf) })),
      ),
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
