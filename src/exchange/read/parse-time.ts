import { DateTime, FixedOffsetZone } from 'luxon'
import type { DateOrder } from './draft.ts'

interface ParsedTime {
  at: Date
  /** The text names no zone, so the one that was passed in decided. */
  zoneless: boolean
  /** A change of the clocks skips or repeats this time of day. */
  unsteady?: boolean
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
/** Hours from UTC. CST, IST and BST each stand for several zones, so they count as no zone. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, utc: 0, gmt: 0, ut: 0, est: -5, edt: -4, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
    ...{ cet: 1, cest: 2, eet: 2, eest: 3, msk: 3, sgt: 8, hkt: 8, jst: 9, kst: 9, aest: 10, aedt: 11 },
  }),
)
const CLOCK =
  /(?<![\d+])(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,12}))?)?(?: ?([ap])\.?m\b\.?)?(?: ?\(?(z|ut|[a-z]{1,3}[tck])(?![a-z])\)?)?(?: ?([+-])(\d{1,2}):?(\d\d)?(?: \(?[a-z]{3,4}\)?$)?)?/
const COMPACT = /^((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[t _]?(\d\d)(\d\d)(\d\d)?(?=$|[z+.-]))?(?!\d)/
const DAY_NAME = /\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b/
const POSITIONS: Record<DateOrder, [year: number, month: number, day: number]> = {
  DMY: [2, 1, 0],
  MDY: [2, 0, 1],
  YMD: [0, 1, 2],
}
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30)
const WINDOWS_EPOCH = Date.UTC(1601, 0, 1)

/** A spreadsheet's day number, as the zoneless time that its cell shows. */
export const spreadsheetTime = (days: number) =>
  new Date(SPREADSHEET_EPOCH + Math.round(days * 86_400_000)).toISOString().slice(0, -1)

/** `order` decides only between readings of a date that is all numbers and does not start with its year. */
export function parseTime(written: string, order: DateOrder, zone: string): ParsedTime | undefined {
  if (written.length > 64) return undefined
  let text = written.trim().toLowerCase().replace(/\s+/g, ' ')
  if (/^[2-7]\d{4}(?:[.,]\d+)?$/.test(text))
    text = spreadsheetTime(Number(text.replace(',', '.'))).toLowerCase()
  const instant = epochTime(text)
  if (instant) return { at: instant, zoneless: false }
  text = text.replace(COMPACT, (_, year, month, day, hour, minute, second = '00') =>
    hour ? `${year}-${month}-${day} ${hour}:${minute}:${second}` : `${year}-${month}-${day}`,
  )
  // Web server logs join the date to the time with a colon.
  text = text.replace(/(\/\d{4}):/, '$1 ').replace(/^\[(.*)\]$/, '$1')

  const [
    clock = '',
    hours = 0,
    minutes = 0,
    seconds = 0,
    fraction = '',
    half,
    zoneName = '',
    sign,
    ...shift
  ] = CLOCK.exec(text) ?? []
  const date = calendarDate(clock ? text.replace(clock, ' ') : text, order)
  if (!date || (half && Number(hours) > 12)) return undefined
  const offset = sign
    ? Number(`${sign}1`) * (Number(shift[0]) * 60 + Number(shift[1] ?? 0))
    : (ZONES.get(zoneName) ?? Number.NaN) * 60
  const zoneless = Number.isNaN(offset)
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  const millisecond = Number(fraction.padEnd(3, '0').slice(0, 3))
  const time = DateTime.fromObject(
    { ...date, hour, minute: Number(minutes), second: Number(seconds), millisecond },
    { zone: zoneless ? zone : FixedOffsetZone.instance(offset) },
  )
  if (!time.isValid || time.year < 1900 || time.year > 2999) return undefined
  const unsteady =
    Boolean(clock) && !time.isOffsetFixed && (time.hour !== hour || time.getPossibleOffsets().length > 1)
  return { at: time.toJSDate(), zoneless, unsteady }
}

function epochTime(text: string) {
  const [, digits = '', fraction = ''] = /^(\d+)(?:[.,](\d+))?$/.exec(text) ?? []
  const number = Number(`${digits}.${fraction}0`)
  if (digits.length === 9 || digits.length === 10) return new Date(Math.round(number * 1000))
  if (digits.length === 18 && digits.startsWith('1')) return new Date(WINDOWS_EPOCH + number / 10_000)
  return [13, 16, 19].includes(digits.length) ? new Date(Number(digits.slice(0, 13))) : undefined
}

function calendarDate(text: string, order: DateOrder) {
  const parts = text
    .replace(DAY_NAME, ' ')
    .replace(/(?<=\d)(?:st|nd|rd|th|t)\b|\b(?:at|of)\b/g, ' ')
    .split(/[\s,./@年月日-]+/)
    .filter(Boolean)
  const named = parts.findIndex((part) => /^[a-z]{3,9}$/.test(part) && MONTHS.includes(part.slice(0, 3)))
  if (parts.length !== 3 || parts.some((part, at) => at !== named && !/^(?:\d\d?|\d{4})$/.test(part))) {
    return undefined
  }
  const plainOrder = named === 0 ? 'MDY' : parts[0]?.length === 4 ? 'YMD' : named === 1 ? 'DMY' : order
  const numbers = parts.map((part, at) =>
    at === named ? MONTHS.indexOf(part.slice(0, 3)) + 1 : Number(part),
  )
  const [year = 0, month = 0, day = 0] = POSITIONS[plainOrder].map((at) => numbers[at])
  return { year: year >= 100 ? year : year + (year < 70 ? 2000 : 1900), month, day }
}

/** For formats whose specification says UTC and the year first. */
export const parseUtcTime = (text: string) => (text ? parseTime(text, 'YMD', 'utc')?.at : undefined)
