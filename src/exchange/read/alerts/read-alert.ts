import type { Severity, Tlp } from '../../../generated/prisma/enums.ts'
import type { Indicator } from '../../../indicators/normalise-indicator.ts'
import { parseJson } from '../../../models/parse-json.ts'
import {
  flatten,
  isObject,
  type JsonObject,
  markingIn,
  objectOf,
  objectsOf,
  paragraphs,
  textOf,
} from '../json-values.ts'
import { readsAsTime } from '../time-column.ts'
import { type AlertDialect, DIALECTS, FALLBACK, type Fields, SEVERITY_WORDS } from './alert-dialects.ts'
import { alertEntities } from './alert-entities.ts'

export interface Alert {
  format: string
  /** The rule or finding type where the product has one, so that it is fit for a case's title. */
  title: string
  /** The title and what else the alert says of itself. */
  description: string
  /** False for the flows and requests that a sensor logs beside its alerts. */
  isDetection: boolean
  severity: Severity | undefined
  /** As written: it may lack a zone. */
  time: string | undefined
  tlp: Tlp | undefined
  indicators: Indicator[]
}

const RISING: Severity[] = ['CRITICAL', 'HIGH', 'MEDIUM', 'LOW']

/** Takes off what EventBridge, Elasticsearch and Azure wrap an alert in. */
function unwrap(json: JsonObject): JsonObject {
  const inner = [
    json._source,
    json.detail,
    json.result,
    objectOf(json.object).properties,
    json.properties,
  ].find(isObject)
  const isWrapper = inner && !('class_uid' in json) && Object.keys(inner).length > 2
  const alert = isWrapper
    ? { ...json, _source: null, detail: null, result: null, object: null, properties: null, ...inner }
    : json
  // Sentinel's tables hold entities as JSON in a string, and only their type tells an account's name from a file's.
  const entities = objectsOf(
    typeof alert.Entities === 'string' ? shallowJson(alert.Entities) : alert.Entities,
  )
  if (entities.length === 0) return alert
  const typed = entities.map((entity) => ({ [textOf(entity.Type)]: { Name: entity.Name }, ...entity }))
  return {
    ...alert,
    Entities: typed,
    Techniques: textOf(alert.Techniques).match(/T[\d.]+/g) ?? alert.Techniques,
  }
}

/** JSON inside a string has escaped the file's check of nesting. */
const shallowJson = (text: string) =>
  (text.match(/[[{]/g)?.length ?? 0) < 2000 ? parseJson(text) : undefined

function severityOf(written: string | undefined, scale: AlertDialect['scale']) {
  if (!written) return undefined
  const number = Number(written)
  if (Number.isNaN(number)) return SEVERITY_WORDS.find(([word]) => word.test(written))?.[1]
  if (scale === 'one is highest') return RISING[number] ?? 'INFORMATIONAL'
  // A product of no known kind may count to a hundred, or to ten.
  const scaled = scale === FALLBACK.scale && number > 10 ? number / 10 : number
  return RISING[scale.findIndex((least) => scaled >= least)] ?? 'INFORMATIONAL'
}

/** Reads one alert, of any product. */
export function readAlert(json: JsonObject): Alert {
  const written = flatten(unwrap(json))
  const fields: Fields = new Map(Array.from(written, ([path, values]) => [path.toLowerCase(), values]))
  const dialect = DIALECTS.find(({ recognises }) => recognises((path) => fields.has(path))) ?? FALLBACK
  const filled = (paths: string[]) => paths.flatMap((path) => fields.get(path)?.[0] ?? [])
  // A product of no known kind may nest its alert under a key of its own.
  const anywhere = (names: string[]) =>
    dialect === FALLBACK
      ? names.flatMap((name) => [...fields.keys()].filter((path) => path.endsWith(`.${name}`)))
      : []
  const timeLike =
    dialect === FALLBACK ? [...fields.keys()].filter((path) => /(?:time|timestamp|date|_at)$/.test(path)) : []

  const [name = 'Alert'] = filled([
    ...dialect.title,
    ...anywhere(['title', 'alert_name', 'rule_name', 'signature']),
  ])
  const isDetection = dialect.format !== 'SURICATA_EVE' || fields.has('alert.signature')
  const title = isDetection ? name : `Suricata ${name} event`
  const [from, to] = filled(['src_ip', 'dest_ip'])
  const said = filled(dialect.description).find((text) => text !== title) ?? ''
  return {
    format: dialect.format,
    title,
    description: paragraphs(to ? `${title} (${from} → ${to})` : title, said),
    isDetection,
    severity: severityOf(filled([...dialect.severity, ...anywhere(['severity'])])[0], dialect.scale),
    time: filled([...dialect.time, ...timeLike]).find(readsAsTime),
    tlp: markingIn(fields),
    indicators: alertEntities(dialect, written),
  }
}
