import { z } from 'zod'

export function wholeNumber(min: number, max: number) {
  const range = `must be a whole number from ${min} to ${max}`
  return z.int(range).min(min, range).max(max, range)
}

/** A million tokens is the largest context window in use. */
export const tokenBudget = wholeNumber(1, 1_000_000)
