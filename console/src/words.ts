/** IN_PROGRESS and TimelineEvent become "In progress" and "Timeline event". */
export function words(name: string) {
  const spaced = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase()
  return spaced.charAt(0).toUpperCase() + spaced.slice(1)
}

/** Times are shown in UTC, as a team across zones reads its logs. */
export const moment = (iso: string | number) => new Date(iso).toISOString().slice(0, 16).replace('T', ' ')

export const clockTime = (iso: string) => new Date(iso).toISOString().slice(11, 19)

export const number = (value: number) => Math.round(value).toLocaleString('en')

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${number(count)} ${count === 1 ? one : many}`

export const cost = (value: number | null | undefined) => (value == null ? 'no price' : value.toFixed(4))
