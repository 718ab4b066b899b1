import type { Severity, Tlp } from '../../../generated/prisma/enums.ts'
import { highestStated } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { isObject, isTrue, type JsonObject, objectOf, objectsOf, paragraphs, textOf } from '../json-values.ts'
import { type Inherited, type ReadAttribute, readAttribute, readTags, seenTimes } from './read-attribute.ts'

const THREAT_LEVELS: (Severity | undefined)[] = [undefined, 'HIGH', 'MEDIUM', 'LOW']

/** Events that are bare, under `Event`, or in a search's `response`. Undefined when the JSON is not MISP. */
export function mispEventsIn(documents: unknown[]) {
  const events = documents
    .flatMap(objectsOf)
    .flatMap((json) => objectsOf(json.response ?? json))
    .flatMap((json) => objectsOf(json.Event ?? json))
  const isEvent = (json: JsonObject) =>
    Array.isArray(json.Attribute) ||
    Array.isArray(json.Object) ||
    ('info' in json && ('threat_level_id' in json || isObject(json.Orgc)))
  return events.some(isEvent) ? events : undefined
}

export function readMisp(events: JsonObject[], draft: DraftBuilder) {
  for (const [at, event] of events.entries())
    readEvent(event, `event ${textOf(event.uuid).slice(0, 100) || at + 1}`, draft)
}

function readEvent(event: JsonObject, location: string, draft: DraftBuilder) {
  const { tlp, tags, named } = readTags(event, { tlp: undefined, tags: [] })
  const inherited = { tlp, tags: tags.slice(0, 10) }
  const title = textOf(event.info)
  if (title) draft.subject ??= { title, tlp, severity: THREAT_LEVELS[Number(textOf(event.threat_level_id))] }
  for (const indicator of named) draft.entity(indicator, { location, tlp })

  const keysByUuid = new Map<string, string[]>()
  const read = (json: JsonObject, position: string, from: Inherited) => {
    const attribute = readAttribute(json, `${position} of ${location}`, from, draft)
    keysByUuid.set(textOf(json.uuid), attribute.keys)
    return attribute
  }
  const loose = objectsOf(event.Attribute).map((json, at) => read(json, `${at + 1}`, inherited))
  const objects = objectsOf(event.Object).flatMap((json, at) => {
    const where = {
      location: `object ${textOf(json.uuid).slice(0, 100) || at + 1}`,
      tlp: readTags(json, inherited).tlp,
    }
    if (!isTrue(json.deleted)) return [{ json, where }]
    draft.warn(where.location, 'It is marked as deleted, so it was skipped.')
    return []
  })
  for (const { json, where } of objects) {
    const attributes = objectsOf(json.Attribute).map((attribute, at) =>
      read(attribute, `${at + 1} of ${where.location}`, { ...inherited, tlp: where.tlp }),
    )
    const keys = attributes.flatMap((attribute) => attribute.keys)
    const remarks = attributes.filter(({ remark }) => remark)
    const remark = remarks.map((attribute) => attribute.remark).join('\n')
    const remarkTlp = highestStated([where.tlp, ...remarks.map((attribute) => attribute.tlp)])
    keysByUuid.set(textOf(json.uuid), keys)
    draft.relateAll(keys, where)
    for (const key of keys)
      draft.annotate(key, { ...seenTimes(json), notes: [textOf(json.comment), remark], tlp: remarkTlp })
    if (keys.length === 0)
      loose.push({
        keys,
        remark: paragraphs(textOf(json.name), textOf(json.comment), remark),
        tlp: remarkTlp,
      })
  }

  const links = [
    ...objects.flatMap(({ json, where }) =>
      objectsOf(json.ObjectReference).map((link) => ({
        link,
        where,
        from: json.uuid,
        to: link.referenced_uuid,
      })),
    ),
    ...objectsOf(event.Attribute).flatMap((json) =>
      objectsOf(json.Relationship).map((link) => ({
        link,
        where: { location, tlp },
        from: json.uuid,
        to: link.related_object_uuid,
      })),
    ),
  ]
  for (const { link, where, ...ends } of links) {
    const [from, to] = [ends.from, ends.to].map((uuid) => keysByUuid.get(textOf(uuid))?.[0])
    const type = textOf(link.relationship_type).toLowerCase() || 'related-to'
    const relation = {
      ...where,
      type,
      description: textOf(link.comment),
      tlp: readTags(link, { ...where, tags: [] }).tlp,
    }
    if (from && to && !isTrue(link.deleted)) draft.relation({ ...relation, from, to })
    else
      draft.warn(
        where.location,
        `Its reference to ${quoted(textOf(ends.to))} is deleted or does not join two entities, and was skipped.`,
      )
  }
  keepTexts(event, { location, tlp, tags }, loose, draft)
}

/** The event's own words, its links, comments and rules, as one piece of evidence for each marking. */
function keepTexts(
  event: JsonObject,
  { location, tlp, tags }: Inherited & { location: string },
  attributes: ReadAttribute[],
  draft: DraftBuilder,
) {
  const title = textOf(event.info)
  const source = `MISP ${location}`
  const facts = [textOf(objectOf(event.Orgc).name), textOf(event.date), ...tags].filter(Boolean).join(', ')
  const markings = new Set<Tlp | undefined>([
    tlp,
    ...attributes.filter(({ remark }) => remark).map((attribute) => attribute.tlp),
  ])
  for (const marking of markings) {
    const remarks = attributes
      .filter((attribute) => attribute.remark && attribute.tlp === marking)
      .map(({ remark }) => remark)
    const content = paragraphs(title, facts, remarks.join('\n'))
    if (content) draft.evidence({ type: 'REPORT', content, source, location, tlp: marking })
  }
  for (const report of objectsOf(event.EventReport)) {
    const content = paragraphs(textOf(report.name), textOf(report.content))
    if (isTrue(report.deleted) || !content)
      draft.warn(location, 'One of its reports is deleted or empty, and was skipped.')
    else
      draft.evidence({ type: 'REPORT', content, source, location, tlp: readTags(report, { tlp, tags }).tlp })
  }
  for (const proposal of objectsOf(event.ShadowAttribute)) {
    draft.warn(location, `${quoted(textOf(proposal.value))} is only a proposed attribute, and was skipped.`)
  }
}
