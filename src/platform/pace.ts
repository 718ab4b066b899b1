import { setImmediate } from 'node:timers/promises'

const SLICE_MS = 4

/** Await the result inside a long loop: every few milliseconds, it lets requests and streams run. */
export function createPace(): () => Promise<void> | undefined {
  let until = performance.now() + SLICE_MS
  const restart = () => {
    until = performance.now() + SLICE_MS
  }
  return () => (performance.now() < until ? undefined : setImmediate().then(restart))
}
