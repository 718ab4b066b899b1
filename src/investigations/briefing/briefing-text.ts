import { type Actor, mayRead } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { defang } from '../../indicators/defang.ts'
import { detailsOf } from '../../journal/entry.ts'
import { actionKind } from '../actions.ts'
import { decisionKind } from '../decisions.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { hypothesisKind } from '../hypothesis-kind.ts'
import { investigationKind } from '../investigation-kind.ts'
import { timelineEventKind } from '../timeline.ts'
import type { Briefing } from './briefing.ts'

const LINE_LENGTH = 300
const PARAGRAPH_LENGTH = 2000

/** On one line, a user's text cannot pass for a heading or for another record. */
function oneLine(text: string, most = LINE_LENGTH) {
  const characters = [
    ...defang(text.slice(0, 4 * most))
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  ]
  return characters.length > most ? `${characters.slice(0, most).join('')}…` : characters.join('')
}

/** A record in one line. Undefined if the actor may not read it, or it has been superseded. */
export function excerptOf(actor: Actor, kind: RecordKind, row: RecordRow) {
  const document = mayRead(actor, kind.guard) && kind.search?.document(row, kind.open(actor.seal, row))
  return document ? oneLine(document.text) : undefined
}

const minute = (time: Date) => `${time.toISOString().slice(0, 16).replace('T', ' ')}Z`

const section = (heading: string, lines: string[]) =>
  lines.length ? [[heading, ...lines.map((line) => `- ${line}`)].join('\n')] : []

function activityLines(actor: Actor, { records, transitions }: NonNullable<Briefing['activity']>) {
  const moves = transitions.map((entry) => {
    const values = detailsOf(entry).values?.map(
      ({ field, from, to }) => `${field} ${from ?? 'none'} to ${to ?? 'none'}`,
    )
    return `${minute(entry.at)} ${entry.resourceType}: ${values?.join(', ') || 'the team changed'}`
  })
  const counts = records.map(({ kind, latest, ...numbers }) => {
    const counted = Object.entries(numbers).flatMap(([what, count]) => (count ? `${count} ${what}` : []))
    const excerpts = latest.flatMap((row) => excerptOf(actor, kind, row) ?? [])
    return [`${kind.model}: ${counted.join(', ')}`, ...excerpts].join('\n  - ')
  })
  return moves.length + counts.length > 0 ? [...moves, ...counts] : ['Nothing.']
}

/** The briefing as plain text, headed by the highest marking in it, without what the actor may not read. */
export function briefingText(actor: Actor, { at, investigation, lead, activity, ...lists }: Briefing) {
  const lines = <Row extends RecordRow>(
    kind: RecordKind,
    rows: Row[],
    label = (_row: Row, text: string) => text,
  ) =>
    rows.flatMap((row) => {
      const text = excerptOf(actor, kind, row)
      return text === undefined ? [] : label(row, text)
    })
  const shown = [
    investigation,
    ...Object.values(lists).flat(),
    ...(activity?.records.flatMap(({ latest }) => latest) ?? []),
  ]
  const { caseNumber, title, status, severity, disposition } = investigation
  const { summary, resolution } = investigationKind.open(actor.seal, investigation)
  const told = (label: string, text: string | null) =>
    text && mayRead(actor, investigationKind.guard) ? [`${label}: ${oneLine(text, PARAGRAPH_LENGTH)}`] : []

  const head = [
    `TLP:${highestMarking(shown.map((row) => row.tlp)).replace('_', '+')}`,
    `${caseNumber}: ${oneLine(title, PARAGRAPH_LENGTH)}`,
    `As of ${minute(at)}: ${status}${disposition ? ` as ${disposition}` : ''}, severity ${severity}, led by ${lead?.name ?? 'nobody'}`,
    ...told('Summary', summary),
    ...told('Resolution', resolution),
  ]
  return [
    head.join('\n'),
    ...(activity ? section(`Since ${minute(activity.since)}`, activityLines(actor, activity)) : []),
    ...section(
      'Hypotheses',
      lines(hypothesisKind, lists.hypotheses, (row, text) => `${text} (confidence ${row.confidence})`),
    ),
    ...section('Open actions', lines(actionKind, lists.openActions)),
    ...section('Finished actions', lines(actionKind, lists.finishedActions)),
    ...section('Decisions', lines(decisionKind, lists.decisions)),
    ...section(
      'Latest events',
      lines(timelineEventKind, lists.latestEvents, (row, text) => `${minute(row.occurredAt)} ${text}`),
    ),
    ...section(
      'Key entities',
      lines(
        entityKind,
        lists.keyEntities,
        ({ type, threatScore }, text) =>
          `${type} ${text}${threatScore === null ? '' : ` (threat score ${threatScore})`}`,
      ),
    ),
  ].join('\n\n')
}
