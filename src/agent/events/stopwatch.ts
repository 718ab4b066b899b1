/** Returns a function that gives the milliseconds since now, to a tenth. */
export function stopwatch() {
  const start = performance.now()
  return () => Math.round((performance.now() - start) * 10) / 10
}
