import { highestMarking } from '../../access/markings.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import { groupBy } from '../../platform/batches.ts'
import { machineTags } from '../entity-labels.ts'
import { TLP_MARKING_IDS } from '../stix-markings.ts'
import { tlpLabel } from '../tlp-labels.ts'
import { caseNotes } from './case-notes.ts'
import { type CaseRecord, type CaseSnapshot, hasValue, lastChange, recordsOf } from './case-snapshot.ts'
import { stableUuid } from './stable-uuid.ts'
import { DOMAIN_OBJECTS, observableOf } from './stix-entity.ts'

const TLP_2_EXTENSION = 'extension-definition--60a3c5c5-0d10-413e-aab3-9e08dde9e88d'

const markingId = (tlp: Tlp) => `marking-definition--${TLP_MARKING_IDS[tlp][0]}`

/** Exactly as OASIS published it: validators compare every property. */
function markingDefinition(tlp: Tlp) {
  const common = { type: 'marking-definition', spec_version: '2.1', id: markingId(tlp) }
  if (tlp === 'AMBER_STRICT') {
    const extensions = {
      [TLP_2_EXTENSION]: { extension_type: 'property-extension', tlp_2_0: 'amber+strict' },
    }
    return { ...common, created: '2022-10-01T00:00:00.000Z', name: tlpLabel(tlp), extensions }
  }
  const level = tlp === 'CLEAR' ? 'WHITE' : tlp
  const definition = { definition_type: 'tlp', definition: { tlp: level.toLowerCase() } }
  return { ...common, created: '2017-01-20T00:00:00.000Z', name: `TLP:${level}`, ...definition }
}

function stixObject(record: CaseRecord, properties: { type: string } & Record<string, unknown>) {
  const { type, ...own } = properties
  return {
    type,
    spec_version: '2.1',
    id: `${type}--${stableUuid(type, record.id)}`,
    created: record.createdAt,
    modified: record.updatedAt,
    ...own,
    object_marking_refs: [markingId(record.tlp)],
  }
}

const relationshipType = (type: string) =>
  type
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-') ?? 'related-to'

const report = (
  record: CaseRecord,
  name: string,
  texts: (string | null)[],
  object_refs: string[],
  labels: string[] = [],
) =>
  stixObject(record, {
    type: 'report',
    name,
    description: texts.filter(Boolean).join('\n\n') || undefined,
    report_types: ['threat-report'],
    published: record.updatedAt,
    labels: labels.length ? labels : undefined,
    object_refs,
  })

/**
 * A STIX 2.1 bundle: a report for the case, which lists its entities, their relationships, and a further
 * report for each kind and marking of its other records. Notes, incidents and locations would suit some of
 * these better, but OASIS's JSON schema for a bundle rejects those three types.
 */
export function writeStix(snapshot: CaseSnapshot) {
  const { investigation } = snapshot
  const entities = snapshot.entities.filter(hasValue)
  const objectOf = new Map(
    entities.map((entity) => [
      entity.id,
      stixObject(entity, {
        ...DOMAIN_OBJECTS[entity.type](entity),
        name: entity.value,
        description: entity.notes.join('\n\n') || undefined,
        labels: [...entity.tags, ...machineTags(entity)],
      }),
    ]),
  )
  const observables = entities.flatMap((entity) => {
    const observable = observableOf(entity)
    return observable ? [{ ...observable, object_marking_refs: [markingId(entity.tlp)] }] : []
  })
  const relationships = snapshot.relations.flatMap((relation) => {
    const [source_ref, target_ref] = [relation.fromId, relation.toId].map((id) => objectOf.get(id)?.id)
    if (!source_ref || !target_ref) return []
    const relationship_type = relationshipType(relation.type ?? '')
    const description = relation.description || undefined
    return [
      stixObject(relation, { type: 'relationship', relationship_type, description, source_ref, target_ref }),
    ]
  })
  const { id, caseNumber, title, summary, resolution, tags } = investigation
  const whole = { ...investigation, updatedAt: lastChange(snapshot) }
  const sections = Array.from(
    groupBy(caseNotes(snapshot), ({ section, record }) => `${section} (${tlpLabel(record.tlp)})`),
    ([name, notes]) => {
      const records = notes.map(({ record }) => record)
      const about = new Set(
        notes.flatMap(({ entityIds }) => entityIds.flatMap((entityId) => objectOf.get(entityId)?.id ?? [])),
      )
      return report(
        { ...whole, id: `${id} ${name}`, tlp: highestMarking(records.map(({ tlp }) => tlp)) },
        `${caseNumber}: ${name}`,
        notes.map(({ heading, text }) => `${heading}\n${text}`),
        [`report--${stableUuid('report', id)}`, ...about],
      )
    },
  )

  const markings = [...new Set(recordsOf(snapshot).map(({ tlp }) => tlp))].map(markingDefinition)
  const contents = [...objectOf.values(), ...observables, ...relationships, ...sections]
  // A report must list something, and an empty case has only its marking.
  const listed = (contents.length ? contents : markings).map((object) => object.id)
  const objects = [
    ...markings,
    report(whole, `${caseNumber}: ${title}`, [summary, resolution], listed, tags),
    ...contents,
  ]
  return JSON.stringify(
    { type: 'bundle', id: `bundle--${stableUuid('bundle', investigation.id)}`, objects },
    null,
    2,
  )
}
