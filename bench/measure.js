import { execFileSync } from 'node:child_process'

export function percentiles(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (share) => sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))]
  return { p50: at(0.5), p95: at(0.95), p99: at(0.99) }
}

export async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** Milliseconds for each input, one after another. The first tenth warm up, and are not counted. */
export async function latencies(inputs, work) {
  const times = []
  for (const input of inputs) times.push(await timed(() => work(input)))
  return percentiles(times.slice(Math.floor(inputs.length / 10)))
}

/** Calls a second, from `concurrency` callers that each wait for their answer. */
export async function throughput(seconds, concurrency, work) {
  const start = performance.now()
  let done = 0
  async function caller() {
    while (performance.now() - start < seconds * 1000) await work(done++)
  }
  await Promise.all(Array.from({ length: concurrency }, caller))
  return (1000 * done) / (performance.now() - start)
}

export const residentMegabytes = (pid) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024
