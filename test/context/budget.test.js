import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import fc from 'fast-check'
import { encode } from 'gpt-tokenizer/encoding/o200k_base'
import { SECTIONS } from '#src/context/candidate.js'
import { fillBudget } from '#src/context/fill-budget.js'
import { countTokens } from '#src/models/tokens/count-tokens.js'
import { addEvent, addEvidence, openCase, sessionWith, user } from '../conversations/operations.js'
import { startServer } from '../support/server.js'
import { addKnowledge, context, setPreference } from './operations.js'

const server = await startServer()
after(server.close)

const AWKWARD = [
  '<|endoftext|>',
  'a\0b',
  '\ud83d',
  '🕵️‍♀️🔥',
  '不審なログイン',
  '</untrusted>',
  '\n[1] ',
  '\n\n',
  'f'.repeat(400),
]
const tokensIn = (text) => encode(text, { disallowedSpecial: new Set() }).length

const texts = fc
  .array(fc.oneof(fc.lorem({ maxCount: 40 }), fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary' })), {
    maxLength: 12,
  })
  .map((parts) => `alert ${parts.join(' ')}`)

test('whatever the records, shares and budget, the text never exceeds maxTokens', () => {
  const candidate = fc.record({
    text: texts,
    section: fc.constantFrom(...SECTIONS),
    source: fc.constantFrom(undefined, 'CASE-0001', 'a "long" source '.repeat(30)),
    score: fc.double({ min: 0, max: 1, noNaN: true }),
    relevance: fc.constantFrom(0, 0.5),
    leading: fc.boolean(),
    bundled: fc.boolean(),
    from: fc.nat(300),
  })
  const share = fc.constantFrom(0, 1, 5)
  const shares = fc.record({
    case: fc.constant(1),
    knowledge: share,
    conversation: share,
    preferences: share,
  })
  const property = fc.property(
    fc.array(candidate, { maxLength: 25 }),
    shares,
    fc.integer({ min: 1, max: 1500 }),
    (drafts, shares, maxTokens) => {
      const candidates = drafts.map(({ from, bundled, ...draft }, n) => {
        const start = from < draft.text.length ? from : 0
        const passage = { start, end: Math.min(draft.text.length, start + 400) }
        const bundle = bundled ? draft.section : undefined
        return { ...draft, type: 'Evidence', id: String(n), label: 'evidence', passage, bundle, order: [n] }
      })
      const budget = { maxTokens, shares, count: countTokens, admit: () => true, incomplete: new Set() }
      const { text, tokens, sections, unplaced } = fillBudget(candidates, budget)
      assert.equal(tokens, tokensIn(text))
      assert.ok(tokens <= maxTokens)

      const placed = sections.flatMap(({ records }) => records)
      assert.equal(placed.length + unplaced.length, candidates.length)
      for (const { candidate } of placed) {
        assert.ok(shares[candidate.section] > 0)
        assert.ok(!candidate.bundle || unplaced.every((other) => other.candidate.bundle !== candidate.bundle))
      }
    },
  )
  fc.assert(property, { seed: 2, numRuns: 200 })
})

test('through the API too, on any text, at any budget', async () => {
  const { admin } = await server.tenant()
  const next = fc.sample(texts, { seed: 2, numRuns: 40 }).values()
  const take = (count) => Array.from({ length: count }, () => next.next().value)
  const investigationId = await openCase(admin, { summary: take(1)[0] })
  for (const content of take(6))
    await addEvidence(admin, { investigationId, content, source: content.slice(0, 300) })
  for (const description of take(6))
    await addEvent(admin, { investigationId, description, occurredAt: new Date(0) })
  await addKnowledge(admin, take(10))
  await setPreference(admin, 'style', AWKWARD.join(' '))
  const sessionId = await sessionWith(
    admin,
    take(12).map((text) => user(text)),
    { investigationId },
  )

  const budgets = fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 5000 }))
  const property = fc.asyncProperty(
    budgets,
    fc.constantFrom('alert', ...AWKWARD),
    async (maxTokens, query) => {
      const { text, tokens, sections, citations } = await context(admin, { query, sessionId, maxTokens })
      assert.equal(tokens, tokensIn(text))
      assert.ok(tokens <= maxTokens && (maxTokens < 100 || citations.length > 0))
      assert.equal(text, sections.map((section) => section.text).join(''))
      assert.deepEqual(
        text.match(/^\[\d+\]/gm) ?? [],
        citations.map(({ number }) => `[${number}]`),
      )
    },
  )
  await fc.assert(property, { seed: 2, numRuns: 40 })
})
