import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { analyseQuestion, analyseText } from '#src/recall/text/analyse.js'
import { splitPassages } from '#src/recall/text/passages.js'
import { periodsIn } from '#src/recall/text/periods.js'

const seeded = { seed: 20_260_101, numRuns: 200 }

const sharesExactTerm = (question, text) => {
  const { terms } = analyseText(text)
  return [...analyseQuestion(question).exactTerms].some((term) => terms.includes(term))
}

describe('the analyzer', () => {
  it('stems words, drops stop words and keeps identifiers whole', () => {
    assert.deepEqual(analyseText('The attackers sent it to WEB-01').terms, [
      'attack',
      'send',
      'web',
      '01',
      '~web-01',
    ])
  })

  for (const [question, text, expected] of [
    ['198.51.100[.]7', 'to 198.51.100.7:8080', true],
    ['198.51.100.7', 'to 198.51.100.70', false],
    ['198.51.100.7', 'GET http://198.51.100.7/a', true],
    ['example.com', 'mail from a@mx.example.com', true],
    ['a.example.com', 'resolved b.example.com', false],
    ['cve-2024-3094', 'Patch CVE-2024-3094.', true],
    ['T1059', 'mapped to T1059.001', true],
    ['invoice.exe', 'ran Invoice.EXE twice', true],
    ['svc_sql', 'as svc_sql', true],
    ['web-01', 'on web-02', false],
  ]) {
    it(`${expected ? 'matches' : 'does not match'} ${question} exactly in "${text}"`, () =>
      assert.equal(sharesExactTerm(question, text), expected))
  }

  it('finds any text by itself', () =>
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 40 }), (text) => {
        const { terms } = analyseText(text)
        const asked = analyseQuestion(text).terms
        assert.ok(terms.length === 0 || asked.some((term) => terms.includes(term)))
      }),
      seeded,
    ))
})

describe('passages', () => {
  const piece = fc.constantFrom(
    'word ',
    'An end. ',
    '\n',
    'x'.repeat(700),
    '😀'.repeat(300),
    '語'.repeat(90),
    ',',
  )

  it('join to the text, are bounded and split no character', () =>
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), (pieces) => {
        const passages = splitPassages(pieces.join(''))
        assert.equal(passages.join(''), pieces.join(''))
        for (const passage of passages) assert.ok(passage.length <= 4097 && passage.isWellFormed())
      }),
      seeded,
    ))

  it('keep every indicator whole, in prose and in JSON without spaces', () => {
    const addresses = Array.from({ length: 250 }, (_, n) => `203.0.113.${n}`)
    for (const text of [addresses.join(' then '), JSON.stringify(addresses)]) {
      const terms = splitPassages(text).flatMap((passage) => analyseText(passage).terms)
      assert.deepEqual(
        terms.filter((term) => term.startsWith('=')),
        addresses.map((address) => `=IPV4:${address}`),
      )
    }
  })
})

describe('dates in a question', () => {
  const now = Date.parse('2025-06-18T15:00:00Z')
  const day = (time) => new Date(time).toISOString().slice(0, 10)

  for (const [question, expected] of [
    ['alerts on 2024-02-29', '2024-02-29 2024-03-01'],
    ['on the 3rd of May, 2023', '2023-05-03 2023-05-04'],
    ['on Oct. 13, 2023', '2023-10-13 2023-10-14'],
    ['in December 2022', '2022-12-01 2023-01-01'],
    ['during 2021', '2021-01-01 2022-01-01'],
    ['in March', '2025-03-01 2025-04-01'],
    ['yesterday', '2025-06-17 2025-06-18'],
    ['3 days ago', '2025-06-15 2025-06-16'],
    ['in the past 7 days', '2025-06-12 2025-06-19'],
    ['adversaries may march on port 2023 with CVE-2021-44228', undefined],
  ]) {
    it(`reads "${question}"`, () => assert.equal(periodsIn(question, now)[0]?.map(day).join(' '), expected))
  }
})
