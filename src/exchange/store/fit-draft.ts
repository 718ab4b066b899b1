import { exceeds } from '../../access/markings.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import {
  MAX_DETAILS,
  MAX_EVIDENCE_LENGTH,
  MAX_LABEL_LENGTH,
  MAX_LINKS,
  MAX_SOURCE_LENGTH,
  MAX_VALUE_LENGTH,
} from '../../investigations/limits.ts'
import { MAX_KNOWLEDGE_LENGTH, MAX_KNOWLEDGE_TITLE_LENGTH } from '../../memory/knowledge/knowledge-entry.ts'
import { MAX_TEXT_LENGTH } from '../../platform/input.ts'
import type { Draft, DraftEvidence, Drafted } from '../read/draft.ts'
import { quoted } from '../read/draft-builder.ts'
import { highestStated, tlpLabel } from '../tlp-labels.ts'

const MAX_TAGS = 100
const IS_TAG = /^\P{Cc}{1,100}$/u

/** A draft that can be stored as it is. Evidence has left its position, so it carries it. */
export type FittedDraft = Omit<Draft, 'evidence'> & { evidence: (DraftEvidence & { position: number })[] }

/** Text that is too long for one record goes into several, cut at a line's end where there is one. */
function* pieces(content: string) {
  for (let start = 0; start < content.length; ) {
    const piece = content.slice(start, start + MAX_EVIDENCE_LENGTH)
    const isLast = start + piece.length === content.length
    const lineEnd = piece.lastIndexOf('\n') + 1
    const cut = isLast
      ? piece
      : lineEnd > piece.length / 2
        ? piece.slice(0, lineEnd)
        : piece.replace(/\p{Cs}$/u, '')
    if (cut.trim()) yield cut
    start += cut.length
  }
}

/**
 * Applies the importer's least marking, and leaves out or shortens, with a warning, what the importer
 * may not write or a record cannot hold. One odd row must not cost the whole file.
 */
export function fitDraft(draft: Draft, least: Tlp | undefined, clearance: Tlp): FittedDraft {
  const warnings = [...draft.warnings]
  const warn = ({ location }: Drafted, message: string) => void warnings.push({ location, message })

  const cleared = <Item extends Drafted>(items: Item[]) =>
    items.flatMap((item) => {
      const tlp = highestStated([item.tlp, least])
      if (!tlp || !exceeds(tlp, clearance)) return [{ ...item, tlp }]
      warn(item, `It is marked ${tlpLabel(tlp)}, which is above your clearance, so it was skipped.`)
      return []
    })

  function upTo<Whole extends { length: number; slice(start: number, end: number): Whole }>(
    most: number,
    whole: Whole,
    what: string,
    item: Drafted,
  ) {
    if (whole.length > most) warn(item, `Only the first ${most.toLocaleString('en')} ${what} were kept.`)
    return whole.slice(0, most)
  }

  const refusedTags = new Set<string>()
  function fitTags(item: Drafted & { tags: string[] }) {
    for (const tag of item.tags.filter((name) => !IS_TAG.test(name) && !refusedTags.has(name))) {
      refusedTags.add(tag)
      warn(item, `The tag ${quoted(tag)} is not one line of up to 100 characters, and was left out.`)
    }
    return upTo(
      MAX_TAGS,
      item.tags.filter((tag) => IS_TAG.test(tag)),
      'tags',
      item,
    )
  }

  const entities = cleared(draft.entities).flatMap((entity) => {
    if (entity.value.length > MAX_VALUE_LENGTH) {
      warn(entity, `${quoted(entity.value)} is longer than ${MAX_VALUE_LENGTH} characters, and was skipped.`)
      return []
    }
    const externalIds = entity.externalIds.filter((id) => id.length <= MAX_LABEL_LENGTH)
    return {
      ...entity,
      tags: fitTags(entity),
      notes: upTo(MAX_DETAILS, entity.notes, 'notes', entity),
      externalIds: upTo(MAX_DETAILS, externalIds, 'external ids', entity),
    }
  })
  const kept = new Set(entities.map(({ key }) => key))

  const relations = cleared(draft.relations).flatMap((relation) => {
    if (!kept.has(relation.from) || !kept.has(relation.to)) {
      warn(relation, 'A relation to something that was skipped was skipped too.')
      return []
    }
    return {
      ...relation,
      type: upTo(MAX_LABEL_LENGTH, relation.type, "characters of the relation's type", relation),
      description: upTo(
        MAX_TEXT_LENGTH,
        relation.description ?? '',
        'characters of the description',
        relation,
      ),
    }
  })
  const events = cleared(draft.events).map((event) => ({
    ...event,
    description: upTo(MAX_TEXT_LENGTH, event.description, 'characters of the description', event),
    entityKeys: upTo(
      MAX_LINKS,
      event.entityKeys.filter((key) => kept.has(key)),
      'links to entities',
      event,
    ),
  }))
  const evidence = cleared(draft.evidence.map((item, position) => ({ ...item, position }))).flatMap((item) =>
    Array.from(pieces(item.content), (content) => ({
      ...item,
      content,
      source: item.source?.slice(0, MAX_SOURCE_LENGTH),
    })),
  )
  const knowledge = cleared(draft.knowledge).map((entry) => ({
    ...entry,
    title: upTo(MAX_KNOWLEDGE_TITLE_LENGTH, entry.title, 'characters of the title', entry),
    content: upTo(MAX_KNOWLEDGE_LENGTH, entry.content || entry.title, 'characters of the text', entry),
    tags: fitTags(entry),
  }))
  return { ...draft, entities, relations, events, evidence, knowledge, warnings }
}
