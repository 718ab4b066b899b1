import { highestMarking } from '../access/markings.ts'
import { caseIdOf, type RecordModel, type RecordRow } from '../access/records/record-kind.ts'
import type { SearchDocument } from '../access/records/search-document.ts'
import { breakBefore } from '../conversations/cut-text.ts'
import { sentencesOf } from '../conversations/summaries/details.ts'
import type { Investigation } from '../generated/prisma/client.ts'
import { analyseQuestion, analyseText } from '../recall/text/analyse.ts'
import type { Candidate, SectionName } from './candidate.ts'

/** A record with its text opened, as recall finds it or a list gives it. */
export interface Found {
  type: RecordModel
  row: RecordRow
  document: SearchDocument
  section: SectionName
  /** The passage that matched the query. */
  match?: string | undefined
  relevance: number
  score: number
  leading?: boolean
  bundle?: string | undefined
}

interface Surroundings {
  query: string
  cases: ReadonlyMap<string, Pick<Investigation, 'caseNumber' | 'tlp'>>
  sessionId: string | undefined
}

interface Presentation {
  /** Left out where the text says what it is, and its status. */
  noun?: string
  /** Whether its time is worth its tokens. */
  dated?: boolean
}

/** In the order that they are shown. */
const PRESENTATIONS: Partial<Record<RecordModel, Presentation>> = {
  Investigation: { noun: 'case' },
  Hypothesis: {},
  Entity: { noun: 'entity' },
  Fact: { noun: 'fact' },
  TimelineEvent: { noun: 'event', dated: true },
  Action: {},
  Decision: { dated: true },
  Evidence: { noun: 'evidence', dated: true },
  Knowledge: { noun: 'knowledge' },
  Episode: { noun: 'episode' },
  Memory: { noun: 'memory' },
  Summary: { noun: 'summary' },
  Message: {},
}
const SHOWING_ORDER = Object.keys(PRESENTATIONS)

/** The columns that a label shows where a record has them. */
const STATES: Record<string, (value: string) => string> = {
  type: (value) => value,
  status: (value) => value,
  severity: (value) => `severity ${value}`,
  disposition: (value) => value,
  threatScore: (value) => `threat score ${value}`,
}
const UNTELLING = new Set(['OTHER', 'NOTE', 'PUBLISHED'])

/** About 200 tokens of prose. */
const PASSAGE_LENGTH = 800

const dayOf = (at: Date) => at.toISOString().slice(0, 10)
const timeOf = (at: Date) => at.toISOString().replace(/(:00)?\.\d+Z$/, 'Z')

function labelOf({ type, row, document }: Found) {
  const { noun, dated } = PRESENTATIONS[type] ?? {}
  const states = Object.entries(STATES).flatMap(([column, describe]) => {
    const value = String(Reflect.get(row, column) ?? '')
    return value && !UNTELLING.has(value) ? describe(value) : []
  })
  const { confidence = 1, turn, source, title, text, at } = document
  const parts = [
    turn ? source : noun,
    ...(noun ? states : []),
    confidence < 1 && `confidence ${+confidence.toFixed(2)}`,
  ]
  return [...parts, dated && timeOf(at), title && !text.startsWith(title) && title].filter(Boolean).join(', ')
}

function sourceOf({ type, row, document, section }: Found, { cases, sessionId }: Surroundings) {
  const { turn, source, at } = document
  // The model is meant to act on the user's own preferences, which it would not inside a fence.
  if (section === 'preferences') return undefined
  if (turn) return turn.threadId === sessionId ? 'this conversation' : `conversation on ${dayOf(at)}`
  if (type === 'Summary') return 'conversation summaries'
  if (row.ownerId && type !== 'Knowledge') return "the user's own memory"
  const home = cases.get(caseIdOf(type, row) ?? '')?.caseNumber ?? "the organisation's knowledge"
  // What an outsider wrote has a fence of its own, under the outsider's name.
  if (type === 'Evidence') return `${home} evidence${source ? ` from ${source}` : ''}`
  if (type === 'Knowledge' && source) return source
  return row.origin === 'IMPORT' ? `${home}, imported` : home
}

function orderOf(
  { type, row, document: { at, turn }, section, score }: Found,
  sessionId: string | undefined,
) {
  const kind = SHOWING_ORDER.indexOf(type)
  if (turn) return [kind, turn.threadId === sessionId ? Number.MAX_SAFE_INTEGER : at.getTime(), turn.position]
  if (section === 'knowledge') return [kind, -score]
  return [kind, type === 'Entity' ? -Number(Reflect.get(row, 'threatScore') ?? 0) : at.getTime()]
}

/** Where the sentence that shares the most terms with the query starts. */
function focusIn(passage: string, query: string) {
  const asked = new Set(analyseQuestion(query).terms)
  const [best] = sentencesOf(passage)
    .map((sentence) => ({
      sentence,
      shared: new Set(analyseText(sentence).terms.filter((term) => asked.has(term))).size,
    }))
    .sort((a, b) => b.shared - a.shared)
  return passage.indexOf(best?.sentence ?? '')
}

export function toCandidate(found: Found, surroundings: Surroundings): Candidate {
  const { type, row, document, match, section, relevance, score, leading, bundle } = found
  const { text } = document
  const investigationId = caseIdOf(type, row)
  const start = match ? Math.max(0, text.indexOf(match)) : 0
  return {
    type,
    id: row.id,
    investigationId,
    tlp: highestMarking([row.tlp, surroundings.cases.get(investigationId ?? '')?.tlp]),
    section,
    source: sourceOf(found, surroundings),
    label: section === 'preferences' ? '' : labelOf(found),
    text,
    passage: { start, end: match ? start + match.length : breakBefore(text, PASSAGE_LENGTH) },
    focus: match && leading ? start + focusIn(match, surroundings.query) : undefined,
    relevance,
    score,
    leading,
    bundle,
    order: orderOf(found, surroundings.sessionId),
  }
}
