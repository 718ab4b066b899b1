import type { Tlp } from '../../../generated/prisma/enums.ts'
import { highestStated } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { paragraphs, textOf, textsOf } from '../json-values.ts'
import { parseUtcTime } from '../parse-time.ts'
import type { StixObject } from './stix-object.ts'

/** An object after the first pass, with the keys of the entities that it became. */
export interface Placed extends StixObject {
  tlp: Tlp | undefined
  keys: string[]
  /** The first of those entities, as it is spelled. */
  value?: string | undefined
}

export type Lookup = (reference: unknown) => Placed | undefined

/** Properties that are relationships in all but name. */
const EMBEDDED = new Map([
  ['resolves_to_refs', 'resolves-to'],
  ['belongs_to_refs', 'belongs-to'],
  ['parent_directory_ref', 'located-in'],
  ['contains_refs', 'contains'],
  ['sample_refs', 'has-sample'],
  ['from_ref', 'sent-by'],
  ['to_refs', 'sent-to'],
  ['image_ref', 'runs'],
  ['effect_refs', 'leads-to'],
  ['asset_refs', 'affects'],
])

const nameOf = ({ json, value, id }: Placed) => (textOf(json.name) || value || id).slice(0, 200)

function relate(
  from: Placed,
  to: Placed,
  type: string,
  by: Placed,
  draft: DraftBuilder,
  description?: string,
) {
  for (const source of from.keys) {
    for (const target of to.keys)
      draft.relation({ from: source, to: target, type, description, location: by.id, tlp: by.tlp })
  }
}

function readRelationship(object: Placed, find: Lookup, draft: DraftBuilder) {
  const { id, json } = object
  const [from, to] = [find(json.source_ref), find(json.target_ref)]
  const type = textOf(json.relationship_type).toLowerCase() || 'related-to'
  const description = textOf(json.description)
  if (!from || !to) {
    const missing = textOf(from ? json.target_ref : json.source_ref)
    return draft.warn(
      id,
      `It points at ${quoted(missing)}, which is not in the file or was skipped, so it was skipped too.`,
    )
  }
  if (from.keys.length > 0 && to.keys.length > 0) return relate(from, to, type, object, draft, description)
  // One end is a text, such as a course of action. The entity at the other end keeps the statement.
  const notes = [paragraphs(`${nameOf(from)} ${type} ${nameOf(to)}`, description)]
  const keys = [...from.keys, ...to.keys]
  for (const key of keys) draft.annotate(key, { notes, tlp: highestStated([object.tlp, from.tlp, to.tlp]) })
  if (keys.length === 0) draft.warn(id, 'Neither of its ends is an entity, so it was skipped.')
}

/** A sighting or an observation is something that happened, and so goes on the timeline. */
function readObservation(object: Placed, find: Lookup, draft: DraftBuilder) {
  const { type, id, json } = object
  const all = (references: unknown) => textsOf(references).flatMap((reference) => find(reference) ?? [])
  const seen = [
    ...all(json.sighting_of_ref),
    ...all(json.object_refs),
    ...(object.keys.length ? [object] : []),
  ]
  const witnesses = all(json.where_sighted_refs)
  const parts = [...seen, ...witnesses, ...all(json.observed_data_refs)]
  const firstSeenAt = parseUtcTime(textOf(json.first_seen ?? json.first_observed))
  const lastSeenAt = parseUtcTime(textOf(json.last_seen ?? json.last_observed))
  const occurredAt = firstSeenAt ?? lastSeenAt ?? parseUtcTime(textOf(json.created))
  if (!occurredAt || seen.length === 0) {
    return draft.warn(
      id,
      `${occurredAt ? 'What it saw is not in the file' : 'It has no time'}, so it is not on the timeline.`,
    )
  }
  // Observables carry no marking of their own in many feeds: the observation's is theirs.
  const tlp = type === 'observed-data' ? object.tlp : undefined
  for (const { keys } of seen) for (const key of keys) draft.annotate(key, { firstSeenAt, lastSeenAt, tlp })
  const count = Number(textOf(json.count ?? json.number_observed))
  const headline = [
    type === 'sighting' ? 'Sighted:' : 'Observed:',
    seen.slice(0, 20).map(nameOf).join(', '),
    witnesses.length > 0 && `at ${witnesses.slice(0, 20).map(nameOf).join(', ')}`,
    count > 1 && `(${count} times)`,
  ]
  draft.event({
    key: `${id} ${occurredAt.toISOString()}`,
    occurredAt,
    type: 'OBSERVATION',
    description: paragraphs(headline.filter(Boolean).join(' '), textOf(json.description)),
    entityKeys: parts.flatMap(({ keys }) => keys.slice(0, 100)),
    location: id,
    tlp: highestStated([object.tlp, ...parts.map((part) => part.tlp)]),
  })
}

/** The second pass: what an object says about other objects. */
export function readLinks(object: Placed, find: Lookup, draft: DraftBuilder) {
  if (object.type === 'relationship') return readRelationship(object, find, draft)
  if (object.type === 'sighting' || object.type === 'observed-data')
    return readObservation(object, find, draft)
  for (const [property, type] of EMBEDDED) {
    for (const reference of textsOf(object.json[property])) {
      const target = find(reference)
      if (target) relate(object, target, type, object, draft)
      else draft.warn(object.id, `Its ${property} points at ${quoted(reference)}, which is not in the file.`)
    }
  }
}
