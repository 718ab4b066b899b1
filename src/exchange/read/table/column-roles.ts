import { readTlp } from '../../tlp-labels.ts'
import { hintFrom, recognise, type TypeHint, wordsOf } from '../read-value.ts'
import { readsAsTime } from '../time-column.ts'
import type { Row } from './table.ts'

/** Matched against the whole of a header's words. The first match wins. */
const HEADERS = {
  value: '(indicator|ioc|io c|observable|artifact|artefact|entity|attribute)s?( value| defanged)?|values?',
  type: '((indicator|ioc|io c|observable|artifact|artefact|entity|attribute|data|value|hash|event) )?(type|kind)',
  tlp: 'tlp( level| marking)?|marking|traffic light protocol',
  tags: 'tags?|labels?',
  score: '(threat|risk) score',
  confidence: 'confidence',
  entities: 'linked entities',
  zone: 'time ?zone|tz',
  firstSeen:
    '(date )?first ?(seen|observed)( at| date| time)?( utc)?|(date ?added|detect(ed|ion) date)( utc)?',
  lastSeen: '(date )?last ?(seen|observed|online)( at| date| time)?( utc)?',
  time: '((event|start|alert|log|activity|utc|local) ?)?(time ?stamp|date( and)? ?time|date|time|when|occurred( at)?|ts|datum|zeit|fecha)( generated| created)?( utc| gmt| local| [a-z]{1,3}t)?',
  event: '(event|activity|action)( description| summary| details?| name)?|message|what( happened)?|summary',
  note: 'descriptions?|desc|notes?|comments?|details?|context|remarks?',
  reference:
    '(.* )?(references?|ref|link|permalink|report|reporter|author|analyst|feed|version)( url)?|sources?( url)?',
}

export type Role = keyof typeof HEADERS | 'other'

export interface Column {
  at: number
  header: string
  role: Role
  hint?: TypeHint | undefined
}

const isRole = (key: string): key is keyof typeof HEADERS => key in HEADERS
const HEADER_PATTERNS = Object.keys(HEADERS)
  .filter(isRole)
  .map((role) => ({ role, pattern: new RegExp(`^(?:${HEADERS[role]})$`) }))

export function roleOfHeader(header: string): Pick<Column, 'role' | 'hint'> | undefined {
  if (header.length > 60) return undefined
  const words = wordsOf(header)
  const role = HEADER_PATTERNS.find(({ pattern }) => pattern.test(words))?.role
  if (role) return { role }
  const hint = hintFrom(header) ?? hintFrom(header.replace(/\(.*\)/, ''))
  return hint && { role: 'value', hint }
}

export const splitCell = (cell: string) => cell.split(/[\s,;|]+/).filter(Boolean)

/** Whether a cell holds indicators and nothing else. */
export function holdsIndicators(cell: string) {
  const parts = splitCell(cell.slice(0, 2000))
  return parts.length > 0 && (Boolean(recognise(cell)) || parts.slice(0, 3).every(recognise))
}

const SAMPLE_ROWS = 100

/** What each column is for: by its header where that is known and the cells agree, else by the cells alone. */
export function columnsOf(headers: string[], rows: Row[]): Column[] {
  const step = Math.ceil(rows.length / SAMPLE_ROWS)
  const sample = rows.filter((_, at) => at % step === 0)
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), headers.length)
  return Array.from({ length: width }, (_, at): Column => {
    const header = headers[at] ?? ''
    const cells = sample.map((row) => row.cells[at] ?? '').filter(Boolean)
    const mostly = (test: (cell: string) => unknown) => cells.filter(test).length * 2 > cells.length
    const named = roleOfHeader(header)
    // "Source" heads a list of citations, or a firewall's addresses.
    const isAddresses = /^source$/i.test(header) && mostly((cell) => recognise(cell)?.type.startsWith('IPV'))
    if (named && !isAddresses) return { at, header, ...named }
    if (mostly(holdsIndicators)) return { at, header, role: 'value' }
    if (mostly((cell) => (/^tlp/i.test(cell) || !header) && readTlp(cell))) return { at, header, role: 'tlp' }
    if (mostly((cell) => cell.length < 24 && !/\s.*\s/.test(cell) && hintFrom(cell)))
      return { at, header, role: 'type' }
    // A bare number is a time only under a header that says so, or in a table that has none.
    const isTime = (cell: string) =>
      (/\D/.test(cell) || (!header && /^1\d{9}/.test(cell))) && readsAsTime(cell)
    if (mostly(isTime)) return { at, header, role: 'time' }
    return { at, header, role: header ? 'other' : 'note' }
  })
}

export const cellOf = (row: Row, column: Column | undefined) => (column && row.cells[column.at]) ?? ''

/** A cell as a line of a note, under its header unless that only says "description". */
export function labelled(row: Row, column: Column) {
  const cell = cellOf(row, column)
  return cell && column.header && column.role !== 'note' ? `${column.header}: ${cell}` : cell
}
