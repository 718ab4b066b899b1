const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en')

export const ms = (value) => `${figure(value)} ms`
export const perSecond = (value) => `${figure(value)}/s`
export const megabytes = (value) => `${Math.round(value).toLocaleString('en')} MB`
const times = (value) => `${figure(value)}×`
export const spread = ({ p50, p99 }) => `p50 ${ms(p50)}, p99 ${ms(p99)}`

export const atLeast = (ratio, target) => ({
  result: times(ratio),
  target: `at least ${target}×`,
  met: ratio >= target,
})
export const atMost = (ratio, target) => ({
  result: times(ratio),
  target: `at most ${target}×`,
  met: ratio <= target,
})

export const HEADER = '| Work | Casemind | Compared with | Result | Target |\n|---|---|---|---|---|'

export function formatRow({ work, ours, other = '', result = '', target, met }) {
  return `| ${work} | ${ours} | ${other} | ${result} | ${target ? `${target}: ${met ? 'met' : '**missed**'}` : ''} |`
}
