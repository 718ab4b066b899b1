import { readLabels } from '../../entity-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { objectsOf, paragraphs, textOf, textsOf } from '../json-values.ts'
import { parseUtcTime } from '../parse-time.ts'
import { entitiesOf } from './object-entities.ts'
import { type Lookup, type Placed, readLinks } from './read-links.ts'
import { readMarkings } from './read-markings.ts'
import { aliasLine, type StixObject } from './stix-object.ts'

const LINKS = new Set(['relationship', 'sighting', 'observed-data'])
const TEXTS = ['name', 'abstract', 'description', 'content', 'opinion', 'explanation', 'pattern']

/** Every object becomes entities, a relation, an event or evidence, or is named in a warning. */
export function readStix(objects: StixObject[], draft: DraftBuilder) {
  const markingOf = readMarkings(objects, draft)
  const authorsOnly = readAuthors(objects, draft)
  const placed: Placed[] = []
  for (const object of objects) {
    const { type, id, json } = object
    if (type === 'marking-definition') continue
    if (json.revoked === true) draft.warn(id, 'Its publisher has revoked it, so it was skipped.')
    else if (authorsOnly.has(id))
      draft.warn(id, `${quoted(textOf(json.name))} is only the file's author, and was not made an entity.`)
    else if (type === 'extension-definition')
      draft.warn(id, 'It describes a schema and holds no case data, so it was skipped.')
    else placed.push(place({ ...object, tlp: markingOf(object), keys: [] }, draft))
  }
  const byId = new Map(placed.map((object) => [object.id.toLowerCase(), object]))
  const find: Lookup = (reference) => byId.get(textOf(reference).toLowerCase())
  for (const object of placed) readLinks(object, find, draft)
}

/** Warns of authors that are missing, and returns the identities that are nothing but authors. */
function readAuthors(objects: StixObject[], draft: DraftBuilder) {
  const ids = new Set(objects.map(({ id }) => id))
  const authors = new Set<string>()
  for (const { id, json } of objects) {
    const author = textOf(json.created_by_ref)
    if (author && !ids.has(author) && !authors.has(author)) {
      draft.warn(
        id,
        `Its created_by_ref, ${quoted(author)}, is not in the file. Objects by that author were imported all the same.`,
      )
    }
    authors.add(author)
  }
  for (const { json } of objects) {
    for (const involved of [json.source_ref, json.target_ref, json.where_sighted_refs].flatMap(textsOf))
      authors.delete(involved)
  }
  return authors
}

function place(object: Placed, draft: DraftBuilder): Placed {
  const { type, id, json, tlp } = object
  if (type === 'relationship' || type === 'sighting') return object
  const labels = readLabels(
    [json.labels, json.indicator_types, json.malware_types, json.threat_actor_types, json.tool_types].flatMap(
      textsOf,
    ),
  )
  const { indicators, notes, related } = entitiesOf(object, labels.type, draft)
  const where = { location: id, tlp }
  const name = type === 'indicator' ? textOf(json.name) : ''
  const details = {
    ...where,
    notes: [
      indicators.some(({ value }) => value === name) ? '' : name,
      textOf(json.description),
      aliasLine(object),
      ...notes,
    ],
    tags: labels.type ? readLabels(textsOf(json.labels)).tags : labels.tags,
    externalIds: labels.type ? [] : textsOf(json.id),
    threatScore: labels.threatScore,
    firstSeenAt: parseUtcTime(textOf(json.first_seen)),
    lastSeenAt: parseUtcTime(textOf(json.last_seen)),
  }
  const keys = [...new Set(indicators.map((indicator) => draft.entity(indicator, details)))]
  if (related) draft.relateAll(keys, where)
  if (keys.length === 0 && !LINKS.has(type)) keepAsEvidence(object, notes, draft)
  return { ...object, keys, value: indicators[0]?.value }
}

function keepAsEvidence({ type, id, json, tlp }: Placed, notes: string[], draft: DraftBuilder) {
  const sources = objectsOf(json.external_references).flatMap(({ url }) => textsOf(url))
  const text = paragraphs(...TEXTS.map((property) => textOf(json[property]))) || paragraphs(...notes)
  if (!text)
    return draft.warn(id, `An object of type ${quoted(type)} with no value or text of its own was skipped.`)
  const isReport = type === 'report' || type === 'grouping' || type === 'incident'
  if (isReport && textOf(json.name)) draft.subject ??= { title: textOf(json.name), tlp }
  if (type === 'indicator') draft.warn(id, 'Its pattern is not a STIX pattern, and is kept as evidence.')
  const content = paragraphs(text, sources.join('\n'))
  draft.evidence({ type: isReport ? 'REPORT' : 'NOTE', content, source: id, location: id, tlp })
}
