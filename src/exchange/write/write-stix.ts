import { highestMarking } from '../../access/markings.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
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

/** A STIX 2.1 bundle: a report that lists the incident, its entities, their relationships and its notes. */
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
  const about = {
    name: `${investigation.caseNumber}: ${investigation.title}`,
    description: [investigation.summary, investigation.resolution].filter(Boolean).join('\n\n') || undefined,
    labels: investigation.tags.length ? investigation.tags : undefined,
  }
  const incident = stixObject(investigation, { type: 'incident', ...about })
  const relationships = snapshot.relations.flatMap((relation) => {
    const [source_ref, target_ref] = [relation.fromId, relation.toId].map((id) => objectOf.get(id)?.id)
    if (!source_ref || !target_ref) return []
    const relationship_type = relationshipType(relation.type ?? '')
    const description = relation.description || undefined
    return [
      stixObject(relation, { type: 'relationship', relationship_type, description, source_ref, target_ref }),
    ]
  })
  const notes = caseNotes(snapshot).map(({ record, heading, text, entityIds }) => {
    const object_refs = [incident.id, ...entityIds.flatMap((id) => objectOf.get(id)?.id ?? [])]
    return stixObject(record, { type: 'note', abstract: heading, content: text, object_refs })
  })

  const contents = [incident, ...objectOf.values(), ...observables, ...relationships, ...notes]
  const markings = [...new Set(recordsOf(snapshot).map(({ tlp }) => tlp))]
  const whole = {
    ...investigation,
    updatedAt: lastChange(snapshot),
    tlp: highestMarking(markings),
  }
  const report = stixObject(whole, {
    type: 'report',
    ...about,
    report_types: ['threat-report'],
    published: whole.updatedAt,
    object_refs: contents.map(({ id }) => id),
  })
  const objects = [...markings.map(markingDefinition), report, ...contents]
  return JSON.stringify(
    { type: 'bundle', id: `bundle--${stableUuid('bundle', investigation.id)}`, objects },
    null,
    2,
  )
}
