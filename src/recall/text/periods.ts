/** From and up to, in milliseconds since 1970. Days begin at midnight UTC. */
export type Period = readonly [from: number, until: number]

const DAY_MS = 86_400_000
/** A date without a year is looked for in this many years back. */
const YEARS_BACK = 8

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
)
const MONTH = `(?<month>${MONTHS.join('|')}|(?:jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)\\.?)`
const DAY = String.raw`(?<day>[0-3]?\d)(?:st|nd|rd|th)?`
const YEAR = String.raw`(?<year>(?:19|20)\d\d)`
const DAYS_IN: Record<string, number> = { day: 1, week: 7, month: 31, year: 366 }

type Parts = Record<string, string | undefined>

function onCalendar({ year, month, day }: Parts, now: number): Period[] {
  const thisYear = new Date(now).getUTCFullYear()
  const years = year ? [Number(year)] : Array.from({ length: YEARS_BACK }, (_, back) => thisYear - back)
  if (!month) return years.map((y) => [Date.UTC(y, 0), Date.UTC(y + 1, 0)])
  const m = Number(month) ? Number(month) - 1 : MONTHS.findIndex((name) => name.startsWith(month.slice(0, 3)))
  const d = Number(day)
  return years.map((y) =>
    d ? [Date.UTC(y, m, d), Date.UTC(y, m, d + 1)] : [Date.UTC(y, m), Date.UTC(y, m + 1)],
  )
}

function daysBack(now: number, furthest: number, nearest: number): Period[] {
  const tonight = now - (now % DAY_MS) + DAY_MS
  return [[tonight - furthest * DAY_MS, tonight - nearest * DAY_MS]]
}

function ago({ count, unit = '' }: Parts, now: number) {
  const days = DAYS_IN[unit] ?? 1
  const back = (Number(count) || 1) * days
  return daysBack(now, back + Math.ceil(days / 2), back - Math.floor(days / 2))
}

/** "Last week" is read generously, as both the seven days past and the calendar week before this one. */
const recent = ({ which, count, unit = '' }: Parts, now: number) =>
  daysBack(now, (DAYS_IN[unit] ?? 1) * (count ? Number(count) : which === 'last' ? 2 : 1), 0)

const UNIT = '(?<unit>day|week|month|year)s?'

/** Earlier forms take their words away from later ones, so "3 May 2023" is not also all of May. */
const FORMS: [pattern: string, read: (parts: Parts, now: number) => Period[]][] = [
  [String.raw`${YEAR}-(?<month>0[1-9]|1[0-2])-(?<day>[0-3]\d)(?:t\d\d)?`, onCalendar],
  [`${DAY} (?:of )?${MONTH}(?:,? ?${YEAR})?`, onCalendar],
  [`${MONTH} ${DAY}(?:,? ?${YEAR})?`, onCalendar],
  [`${MONTH},? (?:of )?${YEAR}`, onCalendar],
  [`(?:in|of|during|last|early|mid|late)[ -]${MONTH}`, onCalendar],
  [`(?:in|of|during|spring|summer|autumn|fall|winter) ${YEAR}`, onCalendar],
  ['today|tonight|this morning', (_, now) => daysBack(now, 1, 0)],
  ['yesterday|last night', (_, now) => daysBack(now, 2, 1)],
  [String.raw`(?<count>\d{1,3}|a|one) ${UNIT} ago`, ago],
  [String.raw`(?<which>last|past|this) (?:(?<count>\d{1,3}) )?${UNIT}`, recent],
]
const READERS = FORMS.map(([pattern, read]) => ({ pattern: new RegExp(`\\b(?:${pattern})\\b`, 'g'), read }))
const MOST_PERIODS = 16

/** The times that an English question names. */
export function periodsIn(question: string, now: number): Period[] {
  const periods: Period[] = []
  let unread = question.toLowerCase()
  for (const { pattern, read } of READERS) {
    for (const { groups } of unread.matchAll(pattern)) periods.push(...read(groups ?? {}, now))
    unread = unread.replace(pattern, '|')
  }
  return periods.slice(0, MOST_PERIODS)
}

/** 1 inside a period. It fades slowly afterwards and fast before, as things are mostly told once they happen. */
export function closeness(periods: readonly Period[], time: number): number {
  let closest = 0
  for (const [from, until] of periods) {
    const distance = time < from ? (from - time) / (2 * DAY_MS) : Math.max(0, time - until) / (7 * DAY_MS)
    closest = Math.max(closest, Math.exp(-distance))
  }
  return closest
}
