import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { detailsOf, valuesIn } from '#src/conversations/summaries/details.js'
import { extractiveSummary } from '#src/conversations/summaries/extractive-summary.js'
import { countTokens } from '#src/models/tokens/count-tokens.js'

const VALUES = [
  '2024-05-01T10:22:05.123+02:00',
  '2024-05-01 10:22 UTC',
  '01/05/2024',
  'May 1, 2024',
  '1st May',
  '09:41',
  '3pm',
  'severity: high',
  'low-severity',
  'escalated to high',
  'SEV1',
  'P2',
  'MEDIUM',
  'hxxp://bad[.]example[.]net/a',
  '2001:db8::10:22',
  'T1566.001',
  'web-01',
  'svc_sql',
  'invoice.zip',
]

for (const value of VALUES) {
  test(`${value} is a detail, as it was written`, () => {
    assert.deepEqual([...valuesIn(`We noted ${value}, then went on.`)], [value])
  })
}

test('ordinary prose holds no details', () => {
  const { values, statements } = detailsOf([
    'Traffic was high all day, and we may look at the active users in 2 hours.',
  ])
  assert.deepEqual([[...values], statements], [[], []])
})

const turn = (content) => ({ role: 'USER', name: null, content, toolCalls: [], toolCallId: null })

test('summaries of summaries lose no detail, and exceed their length only for details', () => {
  const sentence = fc.tuple(
    fc.lorem({ maxCount: 20 }),
    fc.option(fc.constantFrom(...VALUES, 'the insider theory is ruled out')),
  )
  const rounds = fc.array(fc.array(sentence, { maxLength: 10 }), { minLength: 1, maxLength: 4 })
  const property = fc.property(rounds, fc.integer({ min: 0, max: 200 }), (said, maxTokens) => {
    let earlier
    for (const round of said) {
      const material = {
        earlier,
        turns: round.map(([words, detail]) => turn(`${words} ${detail ?? ''} then.`)),
      }
      earlier = extractiveSummary(material, maxTokens)
      assert.ok(countTokens(earlier) <= Math.max(maxTokens, countTokens(extractiveSummary(material, 0))))
    }
    for (const [, detail] of said.flat()) assert.ok(!detail || earlier.includes(detail), detail)
  })
  fc.assert(property, { seed: 4, numRuns: 150 })
})
