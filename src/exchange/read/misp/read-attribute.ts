import type { Tlp } from '../../../generated/prisma/enums.ts'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { readLabels } from '../../entity-labels.ts'
import { highestStated } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { isTrue, type JsonObject, objectOf, objectsOf, textOf, textsOf } from '../json-values.ts'
import { parseUtcTime } from '../parse-time.ts'
import { attributeValues } from './attribute-values.ts'
import { galaxyEntity } from './galaxy-entity.ts'

/** What an attribute takes from the event or object around it. */
export interface Inherited {
  tlp: Tlp | undefined
  tags: string[]
}

export interface ReadAttribute {
  keys: string[]
  /** What it says, when it is no entity. */
  remark: string
  tlp: Tlp | undefined
}

const SIGHTING_TYPES = ['Sighted', 'Reported as a false positive', 'Reported as expired']

/** Tags and galaxy clusters, of an event or an attribute. A marking only ever rises on the way in. */
export function readTags(json: JsonObject, inherited: Inherited) {
  const tagged = [
    ...objectsOf(json.Tag),
    ...objectsOf(json.EventTag ?? json.AttributeTag).map(({ Tag }) => objectOf(Tag)),
  ]
  const clusters = objectsOf(json.Galaxy).flatMap(({ GalaxyCluster }) => objectsOf(GalaxyCluster))
  const labels = readLabels([
    ...textsOf(json.Tag),
    ...[...tagged, ...clusters].flatMap(({ name, tag_name }) => textsOf(tag_name ?? name)),
  ])
  return {
    ...labels,
    tlp: highestStated([inherited.tlp, labels.tlp]),
    tags: [...labels.tags.filter((tag) => !galaxyEntity(tag)), ...inherited.tags],
    named: labels.tags.flatMap((tag) => galaxyEntity(tag) ?? []),
  }
}

export const seenTimes = (json: JsonObject) => ({
  firstSeenAt: parseUtcTime(textOf(json.first_seen)),
  lastSeenAt: parseUtcTime(textOf(json.last_seen)),
})

export function readAttribute(
  json: JsonObject,
  position: string,
  inherited: Inherited,
  draft: DraftBuilder,
): ReadAttribute {
  const location = `attribute ${textOf(json.uuid).slice(0, 100) || position}`
  const value = textOf(json.value)
  const { tlp, tags, named, type: statedType, threatScore } = readTags(json, inherited)
  if (isTrue(json.deleted) || !value) {
    draft.warn(location, `${value ? 'It is marked as deleted' : 'It has no value'}, so it was skipped.`)
    return { keys: [], remark: '', tlp }
  }
  if (json.data) draft.warn(location, 'The attached file was not imported: only its name was.')
  // Older events file their references as URLs.
  const isReference = json.type === 'url' && json.category === 'External analysis' && !isTrue(json.to_ids)
  const type = isReference ? 'link' : textOf(json.type)
  const stated = statedType && normaliseIndicator(value, statedType)
  const { indicators, remarks, invalid } = stated
    ? { indicators: [stated], remarks: [], invalid: [] }
    : attributeValues(type, value)
  for (const part of invalid)
    draft.warn(location, `${quoted(part)} is not a valid ${type.slice(0, 40)}, so no entity was made of it.`)

  const where = { location, tlp }
  const comment = textOf(json.comment)
  const externalIds = stated ? [] : textsOf(json.uuid)
  const details = {
    ...where,
    ...seenTimes(json),
    notes: [comment, ...remarks],
    tags,
    threatScore,
    externalIds,
  }
  const keys = indicators.map((indicator) => draft.entity(indicator, details))
  draft.relateAll(keys, where)
  for (const indicator of named) {
    const to = draft.entity(indicator, where)
    for (const from of keys) draft.relation({ ...where, from, to, type: 'indicates' })
  }
  for (const sighting of objectsOf(json.Sighting)) {
    const occurredAt = parseUtcTime(textOf(sighting.date_sighting))
    const witness = textOf(objectOf(sighting.Organisation).name) || textOf(sighting.source)
    const description = `${SIGHTING_TYPES[Number(textOf(sighting.type))] ?? 'Sighted'}${witness && ` by ${witness}`}: ${value}`
    const key = `sighting ${textOf(sighting.uuid)} ${occurredAt?.toISOString()} ${description}`
    if (occurredAt)
      draft.event({ ...where, key, occurredAt, type: 'OBSERVATION', description, entityKeys: keys })
    else draft.warn(location, 'One of its sightings has no time, and was skipped.')
  }
  const label = textOf(json.object_relation) || type
  return { keys, remark: keys.length ? '' : `${label}: ${value}${comment && ` (${comment})`}`, tlp }
}
