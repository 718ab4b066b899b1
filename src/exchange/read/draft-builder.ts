import { type Indicator, matchKey } from '../../indicators/normalise-indicator.ts'
import { highestStated } from '../tlp-labels.ts'
import type {
  Draft,
  DraftEntity,
  DraftEvent,
  DraftEvidence,
  Drafted,
  DraftKnowledge,
  DraftRelation,
  DraftSubject,
  ImportWarning,
} from './draft.ts'
import { MAX_CHARACTERS, MAX_ITEMS, overLimit } from './limits.ts'

type EntityDetails = Drafted &
  Partial<
    Pick<
      DraftEntity,
      'notes' | 'tags' | 'externalIds' | 'threatScore' | 'firstSeenAt' | 'lastSeenAt' | 'evidence'
    >
  >

/** A short quotation from the file, for a warning to its importer. */
export const quoted = (text: string) => `"${text.length > 80 ? `${text.slice(0, 79)}…` : text}"`

const MAX_NOTE_LENGTH = 2000
const CONTINUED = '… (the whole is in the evidence)'

const earlier = (a?: Date, b?: Date) => (a && b ? (a < b ? a : b) : (a ?? b))
const later = (a?: Date, b?: Date) => (a && b ? (a > b ? a : b) : (a ?? b))

/** Collects what a reader finds. It merges repeats, and stops a file that yields more than the limits. */
export class DraftBuilder {
  subject: DraftSubject | undefined
  readonly #entities = new Map<string, DraftEntity>()
  readonly #relations = new Map<string, DraftRelation>()
  readonly #events = new Map<string, DraftEvent>()
  readonly #evidence: DraftEvidence[] = []
  readonly #knowledge: DraftKnowledge[] = []
  readonly #warnings: ImportWarning[] = []
  readonly #longNotes = new Map<string, number>()
  #items = 0
  #characters = 0

  /** Returns the entity's key. */
  entity({ type, value, port }: Indicator, details: EntityDetails) {
    const key = matchKey({ type, value: storable(value) })
    const entity = this.#entities.get(key) ?? {
      ...{ key, type, value: storable(value), location: details.location },
      ...{ notes: [], tags: [], externalIds: [] },
    }
    this.#entities.set(key, entity)
    this.annotate(key, details)
    if (port !== undefined) entity.notes.push(`Port ${port}`)
    return key
  }

  annotate(key: string, details: Omit<EntityDetails, 'location'>) {
    const entity = this.#entities.get(key)
    if (!entity) return
    this.#count(key)
    for (const note of details.notes ?? [])
      entity.notes.push(this.#note(note.trim(), { ...details, location: entity.location }))
    for (const list of ['tags', 'externalIds'] as const) {
      for (const text of details[list] ?? []) entity[list].push(this.#keep(text.trim()))
    }
    entity.evidence ??= details.evidence
    entity.tlp = highestStated([entity.tlp, details.tlp])
    entity.firstSeenAt = earlier(entity.firstSeenAt, details.firstSeenAt)
    entity.lastSeenAt = later(entity.lastSeenAt, details.lastSeenAt)
    if (details.threatScore !== undefined) {
      entity.threatScore = Math.max(entity.threatScore ?? 0, details.threatScore)
    }
  }

  relation(relation: DraftRelation) {
    const { from, to, type, description } = relation
    const key = this.#count(JSON.stringify([from, to, type]))
    if (from === to) return
    const known = this.#relations.get(key)
    this.#relations.set(key, {
      ...relation,
      type: storable(type),
      description: known?.description ?? (description ? this.#keep(description) : undefined),
      tlp: highestStated([known?.tlp, relation.tlp]),
    })
  }

  /** Ties together the values that describe one thing, such as a file's name and hashes. */
  relateAll(keys: string[], where: Drafted) {
    const isHash = (key: string) => /^(?:MD5|SHA\d+):/.test(key)
    const from = keys.find(isHash) ?? keys[0]
    if (from === undefined) return
    // Two hashes of one algorithm are two files.
    const algorithms = keys.filter(isHash).map((key) => key.slice(0, key.indexOf(':')))
    const isOneFile = new Set(algorithms).size === algorithms.length
    for (const to of keys) {
      if (isHash(to) && !isOneFile) continue
      const type = isHash(to) ? 'same-file-as' : 'related-to'
      this.relation({ from, to, type, location: where.location, tlp: where.tlp })
    }
  }

  event(event: DraftEvent) {
    const description = this.#keep(this.#count(event.description))
    for (const key of event.entityKeys) this.#count(key)
    const tlp = highestStated([this.#events.get(event.key)?.tlp, event.tlp])
    this.#events.set(event.key, { ...event, description, tlp, entityKeys: distinct(event.entityKeys) })
  }

  /** Returns the position by which an event points at it. */
  evidence(evidence: DraftEvidence) {
    const source = evidence.source && storable(evidence.source)
    return this.#evidence.push({ ...evidence, source, content: storable(this.#count(evidence.content)) }) - 1
  }

  knowledge({ title, content, tags, ...where }: DraftKnowledge) {
    const texts = { title: storable(title), content: storable(this.#count(content)) }
    this.#knowledge.push({ ...where, ...texts, tags: distinct(tags.map(storable)) })
  }

  warn(location: string | null, message: string) {
    const last = this.#warnings.at(-1)
    if (last?.location === location && last.message === message) return
    this.#warnings.push({ location: location && storable(location), message: storable(this.#count(message)) })
  }

  build(format: string): Draft {
    return {
      format,
      subject: this.subject && {
        ...this.subject,
        title: storable(this.subject.title),
        summary: this.subject.summary && storable(this.subject.summary),
      },
      entities: Array.from(this.#entities.values(), (entity) => ({
        ...entity,
        notes: distinct(entity.notes),
        tags: distinct(entity.tags),
        externalIds: distinct(entity.externalIds),
      })),
      relations: [...this.#relations.values()],
      events: [...this.#events.values()],
      evidence: this.#evidence,
      knowledge: this.#knowledge,
      warnings: this.#warnings,
    }
  }

  /** A note too long for an entity is kept whole as evidence, once however many entities share it. */
  #note(text: string, { location, tlp }: Drafted) {
    if (text.length <= MAX_NOTE_LENGTH) return this.#keep(text)
    const at =
      this.#longNotes.get(text) ?? this.evidence({ type: 'NOTE', content: text, source: location, location })
    this.#longNotes.set(text, at)
    const whole = this.#evidence[at]
    if (whole) whole.tlp = highestStated([whole.tlp, tlp])
    return this.#keep(`${text.slice(0, MAX_NOTE_LENGTH - CONTINUED.length)}${CONTINUED}`)
  }

  #count(text: string) {
    if (++this.#items > MAX_ITEMS) throw overLimit('items', MAX_ITEMS)
    this.#spend(text)
    return text
  }

  #keep(text: string) {
    this.#spend(text)
    return storable(text)
  }

  /** The constant stands for what even an empty text costs to hold. */
  #spend(text: string) {
    this.#characters += text.length + 16
    if (this.#characters > MAX_CHARACTERS) throw overLimit('characters of text to store', MAX_CHARACTERS)
  }
}

const distinct = (texts: string[]) => [...new Set(texts)].filter(Boolean)

/** NUL and half a surrogate pair are no text, and would make the whole file fail to store. */
const storable = (text: string) => text.replace(/[\0\p{Cs}]/gu, '\ufffd')
