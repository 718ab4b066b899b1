import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { countTokens as countWhole } from 'gpt-tokenizer/encoding/o200k_base'
import { contextLimit } from '#src/models/tokens/context-limit.js'
import { countTokens, truncateToTokens } from '#src/models/tokens/count-tokens.js'

test('counts with the vocabulary of the model', () => {
  assert.equal(countTokens('hello world'), 2)
  assert.ok(
    countTokens('不審なログインを調査する', 'gpt-4') > countTokens('不審なログインを調査する', 'gpt-4o'),
  )
})

test('a special token, NUL and a lone surrogate are counted as ordinary text', () => {
  assert.ok(countTokens('<|endoftext|>') > 1)
  assert.equal(countTokens('\0'), 1)
  assert.equal(countTokens('\ud800'), 1)
})

test('long prose is counted exactly, although it is read in slices', () => {
  const text = 'The host  web-01 contacted 203.0.113.5,\n twice. '.repeat(2000)
  assert.equal(countTokens(text), countWhole(text))
})

test('a megabyte with no space is counted and cut', () => {
  const text = 'a'.repeat(2 ** 20)
  assert.equal(countTokens(text), 2 ** 17)
  assert.equal(truncateToTokens(text, 10), 'a'.repeat(80))
})

test('a cut text is a start of the text, fits, and keeps characters whole', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', maxLength: 60, size: 'max' }), fc.nat(80), (text, max) => {
      const kept = truncateToTokens(text, max)
      assert.ok(text.startsWith(kept) && kept.isWellFormed())
      assert.ok(countTokens(kept) <= max)
      assert.equal(kept === text, countTokens(text) <= max)
    }),
    { seed: 5, numRuns: 300 },
  )
})

test('knows the context window of a model under any prefix or date, and admits when it does not', () => {
  assert.equal(contextLimit('openai/gpt-4o-2024-08-06'), 128_000)
  assert.equal(contextLimit('gpt-4'), 8192)
  assert.equal(contextLimit('our-own-model'), undefined)
})
