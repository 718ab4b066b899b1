import { highestStated } from '../../tlp-labels.ts'
import type { DraftBuilder } from '../draft-builder.ts'
import { paragraphs, textOf, textsOf } from '../json-values.ts'
import { readMarkings } from './read-markings.ts'
import { aliasLine, attackIdOf, type StixObject, tacticsOf } from './stix-object.ts'

const SCAFFOLDING = new Set(['identity', 'marking-definition', 'relationship', 'extension-definition'])

/** A catalogue of ATT&CK's own objects, as opposed to a report that cites some of them. */
export function isAttackBundle(objects: StixObject[]) {
  const entries = objects.filter(({ type }) => !SCAFFOLDING.has(type))
  const own = entries.filter((entry) => attackIdOf(entry) || entry.json.x_mitre_version !== undefined)
  const described = own.filter(({ json }) => textOf(json.description))
  return (
    own.length >= entries.length * 0.98 &&
    described.length * 2 > own.length &&
    !entries.some(({ type }) => type === 'indicator')
  )
}

const titleOf = (object: StixObject) =>
  [attackIdOf(object), textOf(object.json.name)].filter(Boolean).join(' ')
const isRetired = ({ json }: StixObject) => json.revoked === true || json.x_mitre_deprecated === true

/** Citation marks and link targets would only dilute a search. */
const plain = (text: string) =>
  text
    .replace(/ ?\(Citation: [^()]{0,200}\)|<\/?code>/g, '')
    .replace(/\[([^[\]]{1,200})\]\(https?:[^()\s]{1,300}\)/g, '$1')

/** One knowledge entry for each technique, group, tool and so on, which lists what it is related to. */
export function readAttack(objects: StixObject[], draft: DraftBuilder) {
  const markingOf = readMarkings(objects, draft)
  const isEntry = (object: StixObject) =>
    !SCAFFOLDING.has(object.type) && !isRetired(object) && textOf(object.json.description)
  const entries = new Map(
    objects
      .filter(isEntry)
      .map((object) => [object.id, { object, tlp: markingOf(object), related: new Map<string, string[]>() }]),
  )
  let described = 0
  for (const object of objects) {
    const { type, id, json } = object
    if (type === 'marking-definition' || entries.has(id)) continue
    const [source, target] = [entries.get(textOf(json.source_ref)), entries.get(textOf(json.target_ref))]
    if (isRetired(object)) draft.warn(id, 'ATT&CK has revoked or deprecated it, so it was skipped.')
    else if (type !== 'relationship')
      draft.warn(id, 'It describes nothing that could be recalled, so it was skipped.')
    else if (!source || !target)
      draft.warn(id, 'One of its ends is not in the file or was skipped, so it was skipped too.')
    else {
      const verb = textOf(json.relationship_type)
      const titles = source.related.get(verb) ?? []
      titles.push(titleOf(target.object).slice(0, 200))
      source.related.set(verb, titles)
      source.tlp = highestStated([source.tlp, target.tlp, markingOf(object)])
      if (textOf(json.description)) described++
    }
  }
  if (described)
    draft.warn(
      null,
      `Relationships are listed by name in their source's entry. The descriptions of ${described} were not kept.`,
    )

  for (const { object, tlp, related } of entries.values()) {
    const { type, id, json } = object
    const lists = Array.from(related, ([verb, titles]) => `${verb}: ${titles.sort().join('; ')}`)
    draft.knowledge({
      title: titleOf(object) || id,
      content: paragraphs(plain(textOf(json.description)), aliasLine(object), lists.join('\n')),
      tags: [
        'mitre-attack',
        type.replace('x-mitre-', ''),
        attackIdOf(object),
        ...tacticsOf(object),
        ...textsOf(json.x_mitre_platforms),
      ],
      location: id,
      tlp,
    })
  }
}
