import type { Tlp } from '../../generated/prisma/enums.ts'
import { highestStated } from '../tlp-labels.ts'
import type { DraftBuilder } from './draft-builder.ts'
import { flatten, isObject, markingIn, objectOf } from './json-values.ts'
import { MAX_COLUMNS, overLimit } from './limits.ts'
import type { JsonDocument } from './parse-json-documents.ts'
import type { Row } from './table/table.ts'

export interface JsonRecord {
  value: unknown
  /** Its text, when it is a whole document. */
  raw?: string
  location: string
  /** The marking of the response or the feed around it. */
  tlp?: Tlp | undefined
}

/** The keys under which APIs return a list. */
const LISTS =
  /^(?:alerts|findings|records|events|hits|results|value|data|items|resources|detections|indicators|iocs)$/i
/** What only an alert says of itself: the lists inside one are its parts. */
const OWN_KEYS = /^(?:@?timestamp|time|severity|class_uid|rule|title)$/i

function listIn(value: unknown): { list: unknown[]; beside: string[]; tlp?: Tlp | undefined } | undefined {
  if (Array.isArray(value)) return { list: value, beside: [] }
  const json = objectOf(value)
  const keys = Object.keys(json)
  if (keys.some((key) => OWN_KEYS.test(key))) return undefined
  for (const key of keys.filter((name) => LISTS.test(name) || name === 'detail')) {
    const inner = listIn(json[key])
    if (inner?.list.length === 0 || inner?.list.some(isObject) || (inner && /^i[no]/i.test(key))) {
      const beside = [...keys.filter((name) => name !== key), ...inner.beside]
      const tlp = highestStated([inner.tlp, markingIn(flatten({ ...json, [key]: null }))])
      return { list: inner.list, beside, tlp }
    }
  }
  return undefined
}

/** The records in JSON documents, taken out of the list or the API response that holds them. */
export function jsonRecords(documents: JsonDocument[], draft: DraftBuilder): JsonRecord[] {
  return documents.flatMap(({ value, raw, line }): JsonRecord[] => {
    const location = `line ${line}`
    const found = listIn(value)
    if (!found) return [{ value, raw, location }]
    if (found.beside.length) {
      draft.warn(
        location,
        `Only the list of records was read, and not ${found.beside.slice(0, 30).join(', ')} beside it.`,
      )
    }
    const prefix = documents.length > 1 ? `${location}, ` : ''
    return found.list.map((item, at) => ({
      value: item,
      location: `${prefix}record ${at + 1}`,
      tlp: found.tlp,
    }))
  })
}

/** A feed of indicators rather than of alerts: bare values, or records with a field that says so. */
export function isIndicatorFeed(documents: JsonDocument[]) {
  const [first] = listIn(documents[0]?.value)?.list ?? [documents[0]?.value]
  const json = objectOf(first)
  const value =
    json.indicator ?? json.ioc ?? json.ioc_value ?? json.observable ?? ('type' in json && json.value)
  return (
    typeof first === 'string' ||
    (typeof value === 'string' && !('rule' in json || ('title' in json && 'severity' in json)))
  )
}

/** Records as a table, with a column for each path. */
export function recordsAsRows(records: JsonRecord[]): Row[] {
  const flat = records.map(({ value, location, tlp }) => {
    const fields = flatten(isObject(value) ? value : { value })
    return { location, fields, tlp: highestStated([tlp, markingIn(fields)]) }
  })
  const headers = [...new Set(flat.flatMap(({ fields }) => [...fields.keys()]))]
  if (headers.length > MAX_COLUMNS) throw overLimit('columns', MAX_COLUMNS)
  const rows = flat.map(({ location, fields, tlp }) => {
    const cells = headers.map((header) => fields.get(header)?.join('\n') ?? '')
    return { location, tlp, cells: cells.slice(0, cells.findLastIndex(Boolean) + 1) }
  })
  return [{ location: 'field names', cells: headers }, ...rows]
}
