import { badInput } from '../../platform/errors.ts'
import type { DateOrder, ReadOptions } from './draft.ts'
import { type DraftBuilder, quoted } from './draft-builder.ts'
import { parseTime } from './parse-time.ts'

interface WrittenTime {
  text: string
  location: string
  /** The zone that a header or a neighbouring cell names. */
  zone?: string | undefined
}

export const readsAsTime = (text: string) =>
  Boolean(parseTime(text, 'DMY', 'utc') ?? parseTime(text, 'MDY', 'utc'))

/**
 * Reads times that share one spelling. A single 25/03 settles the order of all of them. When nothing
 * does, times that are `essential` stop the import, and others are left out with a warning.
 */
export function readTimes(
  times: WrittenTime[],
  essential: boolean,
  options: ReadOptions,
  draft: DraftBuilder,
) {
  const settled = options.dateOrder ?? inferOrder(times)
  if (typeof settled !== 'string') {
    const message = `${quoted(settled.text)} could be day first or month first. Set \`dateOrder\` to DMY or MDY.`
    if (essential) throw badInput('dateOrder', `At ${settled.location}, ${message}`)
    draft.warn(settled.location, `${message} This column's dates were kept as notes.`)
    return undefined
  }
  let assumedUtc = false
  return times.map(({ text, location, zone }) => {
    const time = text ? parseTime(text, settled, zone ?? options.timeZone ?? 'utc') : undefined
    if (time?.zoneless && !zone && !options.timeZone && !assumedUtc) {
      assumedUtc = true
      draft.warn(
        location,
        `${quoted(text)} names no time zone. It and others like it were read as UTC: set \`timeZone\` if that is wrong.`,
      )
    }
    if (time?.unsteady) {
      draft.warn(location, `The clocks changed at ${quoted(text)}. It was read as ${time.at.toISOString()}.`)
    }
    return time?.at
  })
}

/** The order that the times prove, or the first time that is left in doubt. */
function inferOrder(times: WrittenTime[]): DateOrder | WrittenTime {
  const proven = new Map<DateOrder, WrittenTime>()
  let doubtful: WrittenTime | undefined
  for (const time of times) {
    if (!/(?<![\d:])\d\d?[ ./-]+\d\d?[ ./-]+\d\d/.test(time.text)) continue
    const dayFirst = parseTime(time.text, 'DMY', 'utc')?.at.getTime()
    const monthFirst = parseTime(time.text, 'MDY', 'utc')?.at.getTime()
    if (dayFirst === monthFirst) continue
    if (dayFirst !== undefined && monthFirst !== undefined) doubtful ??= time
    else proven.set(dayFirst === undefined ? 'MDY' : 'DMY', time)
  }
  const [order = 'DMY'] = proven.keys()
  if (proven.size === 1) return order
  return doubtful ?? proven.get('MDY') ?? order
}
