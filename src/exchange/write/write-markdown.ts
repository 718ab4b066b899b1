import { defang, defangValue } from '../../indicators/defang.ts'
import { isNetworkType } from '../../indicators/normalise-indicator.ts'
import { tlpLabel } from '../tlp-labels.ts'
import { inWords, percent } from './case-notes.ts'
import { type CaseSnapshot, markingOfSnapshot, type SnapshotEntity } from './case-snapshot.ts'

const WITHHELD = '*withheld*'
const EXCERPT = 300
const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
])
/** A defanging mark before a letter cannot start a link or define one, and is left readable. */
const MARKUP = /(\[(?:[.:@]|:\/\/)\](?=[a-z\d]))|[\\`*_[\]|~#$!&<>]|^[-+=]|(?<=^\d{1,9})[.)](?= )/gi

const escaped = (text: string) =>
  text
    .split(/\r\n?|\n/)
    .map((line) =>
      line.trim().replace(MARKUP, (mark, defanging) => defanging ?? ENTITIES.get(mark) ?? `\\${mark}`),
    )
    .join('<br>')

/** Users' text, on one line, with nothing in it that renders as markup or can be clicked. */
const safe = (text: string | null) =>
  text === null ? WITHHELD : escaped(defang(text).replace(/(?<!\[):\/\//g, '[://]'))

function shownValue({ type, value }: SnapshotEntity) {
  if (value === null) return WITHHELD
  const defanged = isNetworkType(type) ? defangValue(value) : defang(value)
  return /[`|<\r\n]|\]\(/.test(defanged) ? safe(defanged) : `\`${defanged}\``
}

const time = (at: Date) => `${at.toISOString().slice(0, 19).replace('T', ' ')} UTC`

function table<Item extends { tlp: SnapshotEntity['tlp'] }>(
  title: string,
  items: Item[],
  columns: Record<string, (item: Item) => string>,
) {
  if (items.length === 0) return []
  const headers = [...Object.keys(columns), 'Marking']
  const rows = items.map((item) => [...Object.values(columns).map((cell) => cell(item)), tlpLabel(item.tlp)])
  return [
    `## ${title}`,
    [headers, headers.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
  ]
}

/** Cut after defanging, since half an address is no longer recognised as one. */
function excerpt(content: string | null) {
  if (content === null || content.length <= EXCERPT) return safe(content)
  const start = defang(content.slice(0, 10 * EXCERPT)).replace(/\s+/g, ' ')
  return `${safe(start.slice(0, EXCERPT).replace(/\p{Cs}$/u, ''))}…`
}

/** A report for people, headed by the highest marking of anything in it. */
export function writeMarkdown(snapshot: CaseSnapshot) {
  const { investigation, entities } = snapshot
  const { caseNumber, title, status, severity, disposition, tags, createdAt, closedAt, summary, resolution } =
    investigation
  const shown = new Map(entities.map((entity) => [entity.id, shownValue(entity)]))
  const facts = {
    Status: inWords(status),
    Severity: inWords(severity),
    Disposition: disposition && inWords(disposition),
    Opened: time(createdAt),
    Closed: closedAt && time(closedAt),
    Tags: safe(tags.join(', ')),
  }
  const blocks = [
    `# ${caseNumber}: ${safe(title)}`,
    `**${tlpLabel(markingOfSnapshot(snapshot))}**`,
    Object.entries(facts)
      .flatMap(([name, value]) => (value ? [`- ${name}: ${value}`] : []))
      .join('\n'),
    ...(summary ? ['## Summary', safe(summary)] : []),
    ...(resolution ? ['## Resolution', safe(resolution)] : []),
    ...table('Timeline', snapshot.timeline, {
      Time: ({ occurredAt }) => time(occurredAt),
      Type: ({ type }) => inWords(type),
      Event: ({ description }) => safe(description),
    }),
    ...table('Hypotheses', snapshot.hypotheses, {
      Hypothesis: ({ statement }) => safe(statement),
      Status: (hypothesis) => inWords(hypothesis.status),
      Confidence: ({ confidence }) => percent(confidence),
    }),
    ...table('Actions', snapshot.actions, {
      Action: ({ description }) => safe(description),
      Status: (action) => inWords(action.status),
      Outcome: ({ outcome }) => safe(outcome ?? ''),
    }),
    ...table('Decisions', snapshot.decisions, {
      Decision: ({ statement }) => safe(statement),
      Rationale: ({ rationale }) => safe(rationale ?? ''),
    }),
    ...table('Entities', entities, {
      Type: ({ type }) => type.replaceAll('_', ' '),
      Value: shownValue,
      'Threat score': ({ threatScore }) => String(threatScore ?? ''),
      Notes: ({ notes }) => safe(notes.join('\n')),
    }),
    ...table('Relations', snapshot.relations, {
      From: ({ fromId }) => shown.get(fromId) ?? WITHHELD,
      Relation: ({ type }) => safe(type),
      To: ({ toId }) => shown.get(toId) ?? WITHHELD,
    }),
    ...table('Facts', snapshot.facts, {
      Entity: ({ entityId }) => shown.get(entityId) ?? WITHHELD,
      Fact: ({ statement }) => safe(statement),
      Confidence: ({ confidence }) => percent(confidence),
    }),
    ...table('Evidence', snapshot.evidence, {
      Type: ({ type }) => inWords(type),
      Source: ({ source }) => safe(source ?? ''),
      Excerpt: ({ content }) => excerpt(content),
      'SHA-256': ({ sha256 }) => sha256 ?? WITHHELD,
    }),
  ]
  return `${blocks.join('\n\n')}\n`
}
