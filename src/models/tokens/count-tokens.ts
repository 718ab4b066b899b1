import { createRequire } from 'node:module'
import type { GptEncoding } from 'gpt-tokenizer/GptEncoding'

type Encoding = Pick<GptEncoding, 'countTokens' | 'encode' | 'decode'>

const require = createRequire(import.meta.url)

/** Users' text is never a control sequence, so `<|endoftext|>` is counted as the characters it is made of. */
const AS_PLAIN_TEXT = { disallowedSpecial: new Set<string>() }

/** Bounds the time and memory that one unbroken run of characters can take. */
const SLICE_LENGTH = 16_384

/** Models that are not OpenAI's have vocabularies of their own, for which o200k_base is an estimate. */
export const encodingName = (model = '') =>
  /^(gpt-3\.?5|gpt-4(-|$)|text-embedding-)/.test(model) ? 'cl100k_base' : 'o200k_base'

/** A vocabulary takes 70 MB and a quarter of a second, so it is loaded on first use. */
const encodingFor = (model?: string): Encoding => require(`gpt-tokenizer/encoding/${encodingName(model)}`)

const isLowSurrogate = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00

const startOf = (text: string, length: number) =>
  text.slice(0, isLowSurrogate(text, length) ? Math.max(0, length - 1) : length)

/** Cuts before a space between two words where there is one: the tokenizer splits there too. */
function* slices(text: string) {
  let rest = text
  while (rest.length > SLICE_LENGTH) {
    const slice = startOf(rest, SLICE_LENGTH)
    const length = /^.*\S(?= \S)/s.exec(slice)?.[0].length ?? slice.length
    yield rest.slice(0, length)
    rest = rest.slice(length)
  }
  yield rest
}

/** Exact, except for a token or so in every 16,384 characters that hold no space. */
export function countTokens(text: string, model?: string): number {
  const encoding = encodingFor(model)
  let count = 0
  for (const slice of slices(text)) count += encoding.countTokens(slice, AS_PLAIN_TEXT)
  return count
}

/** The start of `text` that fits in `max` tokens, never cut inside a character. Reads no further than it keeps. */
export function truncateToTokens(text: string, max: number, model?: string): string {
  const encoding = encodingFor(model)
  let room = Math.max(0, Math.floor(max))
  let length = 0
  for (const slice of slices(text)) {
    const tokens = encoding.encode(slice, AS_PLAIN_TEXT)
    if (tokens.length > room) {
      let kept = startOf(text, length + encoding.decode(tokens.slice(0, room)).length)
      // A cut can end inside a character, or change how the last word is split.
      while (kept && countTokens(kept, model) > max) kept = startOf(kept, kept.length - 1)
      return kept
    }
    room -= tokens.length
    length += slice.length
  }
  return text
}
