import { createHash } from 'node:crypto'
import { Severity } from '../../../generated/prisma/enums.ts'
import { highestStated } from '../../tlp-labels.ts'
import type { ReadOptions } from '../draft.ts'
import type { DraftBuilder } from '../draft-builder.ts'
import type { JsonRecord } from '../json-records.ts'
import { isObject } from '../json-values.ts'
import { readTimes } from '../time-column.ts'
import { type Alert, readAlert } from './read-alert.ts'

const rank = ({ severity, isDetection }: Alert) =>
  (severity ? Object.values(Severity).indexOf(severity) : -1) + Number(isDetection)

/** The same for one alert however it is indented, and in whatever order its keys come. */
function fingerprint(value: unknown) {
  const sorted = JSON.stringify(value, (_, inner: unknown) =>
    isObject(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  )
  return createHash('sha256').update(sorted).digest('hex')
}

/** Each alert becomes evidence, entities and an event at its own time. Returns the first one's format. */
export function readAlerts(records: JsonRecord[], options: ReadOptions, draft: DraftBuilder) {
  const alerts = records.flatMap(({ value, raw, location, tlp }) => {
    if (!isObject(value) || Object.keys(value).length === 0) {
      draft.warn(location, 'It is not an alert, and was skipped.')
      return []
    }
    const alert = readAlert(value)
    return { ...alert, value, raw, location, tlp: highestStated([alert.tlp, tlp]) }
  })
  const written = alerts.map(({ time = '', location }) => ({ text: time, location }))
  const times = readTimes(written, true, options, draft)
  for (const [
    at,
    { format, description, isDetection, indicators, tlp, value, raw, location },
  ] of alerts.entries()) {
    const where = { location, tlp }
    const content = raw ?? JSON.stringify(value, null, 2)
    const evidence = draft.evidence({
      ...where,
      type: isDetection ? 'ALERT' : 'LOG',
      content,
      source: options.filename ?? format,
    })
    const entityKeys = indicators.map((indicator) => draft.entity(indicator, where))
    const occurredAt = times?.[at]
    const type = isDetection ? 'ALERT' : 'OBSERVATION'
    if (occurredAt)
      draft.event({
        ...where,
        key: `alert ${fingerprint(value)}`,
        occurredAt,
        type,
        description,
        entityKeys,
        evidence,
      })
    else
      draft.warn(location, 'No time was found in it, so it is kept as evidence and is not on the timeline.')
  }
  const [worst] = alerts.toSorted((a, b) => rank(b) - rank(a))
  if (worst)
    draft.subject = {
      title: worst.title,
      summary: worst.description,
      severity: worst.severity,
      tlp: worst.tlp,
    }
  return alerts[0]?.format ?? 'JSON_ALERT'
}
