import { z } from 'zod'
import { sealedText } from '../platform/input.ts'

export function wholeNumber(min: number, max: number) {
  const range = `must be a whole number from ${min} to ${max}`
  return z.int(range).min(min, range).max(max, range)
}

/** About the largest context window in use. */
export const LARGEST_BUDGET = 1_000_000

export const tokenBudget = wholeNumber(1, LARGEST_BUDGET)

export const modelName = sealedText(200).nullish()

export const MODEL_ARGUMENT = "The model whose tokenizer counts. The server's chat model by default."
