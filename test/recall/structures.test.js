import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { dot, normalise, quantise } from '#src/models/embeddings/vectors.js'
import { PassageTable } from '#src/recall/local/passage-table.js'
import { Postings, repeatsOf, slotOf } from '#src/recall/local/postings.js'
import { searchTable } from '#src/recall/local/table-search.js'
import { VectorArena } from '#src/recall/local/vector-arena.js'
import { createRanker } from '#src/recall/ranking/ranker.js'
import { createShortlist } from '#src/recall/ranking/shortlist.js'

const seeded = { seed: 20_260_101, numRuns: 100 }
const TERMS = [...'abcdefgh']

it('postings agree with a plain count through additions, sweeps and the reuse of slots', () => {
  const step = fc.record({ slot: fc.nat(40), terms: fc.array(fc.constantFrom(...TERMS), { maxLength: 12 }) })
  fc.assert(
    fc.property(fc.array(step, { maxLength: 150, size: 'max' }), (steps) => {
      const postings = new Postings()
      const held = new Map()
      for (const { slot, terms } of steps) {
        if (held.delete(slot)) postings.sweep(Uint32Array.from({ length: 41 }, (_, at) => held.has(at)))
        else postings.add(slot, held.set(slot, terms).get(slot))
      }
      for (const term of TERMS) {
        const counts = [...held].map(([slot, terms]) => [slot, terms.filter((each) => each === term).length])
        const actual = Array.from(postings.of(term), (posting) => [slotOf(posting), repeatsOf(posting)])
        assert.deepEqual(
          actual,
          counts.filter(([, count]) => count),
        )
      }
    }),
    seeded,
  )
})

it('the SIMD scan gives the cosine, for any number of dimensions and of vectors', () => {
  for (const [dimensions, count] of [
    [1, 3],
    [17, 9000],
    [384, 500],
    [3072, 20],
  ]) {
    const values = fc.int8Array({ minLength: dimensions, maxLength: dimensions })
    const [query, ...vectors] = fc
      .sample(fc.noBias(values), { ...seeded, numRuns: count + 1 })
      .map((each) => normalise(Float32Array.from(each)))
    const arena = new VectorArena({ id: 'test', dimensions })
    arena.release(arena.store(new Int8Array(dimensions).fill(127)))
    const quantised = vectors.map(quantise)
    const products = new Float32Array(count)
    arena.scan(
      query,
      Uint32Array.from(quantised, (each) => arena.store(each.values)),
      products,
    )
    for (const [at, vector] of vectors.entries()) {
      assert.ok(
        Math.abs(products[at] * quantised[at].scale - dot(query, vector)) < 0.01,
        `${dimensions} dimensions`,
      )
    }
  }
})

it('a shortlist keeps what a full sort would', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { maxLength: 200, size: 'max' }),
      fc.integer({ min: 1, max: 20 }),
      (numbers, limit) => {
        const shortlist = createShortlist(limit)
        for (const number of numbers) shortlist.offer(number, number)
        assert.deepEqual(shortlist.items(), numbers.toSorted((a, b) => b - a).slice(0, limit))
      },
    ),
    seeded,
  ))

it('a search that prunes keeps the matches that scoring every record would', () => {
  const now = 1000 * 86_400_000
  const fraction = fc.nat(100).map((percent) => percent / 100)
  const passage = fc.record({
    terms: fc.array(fc.constantFrom(...TERMS), { maxLength: 6 }),
    length: fc.nat(80),
  })
  const entry = fc.record({
    passages: fc.array(passage, { minLength: 1, maxLength: 3 }),
    kind: fc.constantFrom('KNOWLEDGE', 'EVIDENCE'),
    tlp: fc.constantFrom('GREEN', 'RED'),
    time: fc.noBias(fc.nat(now)),
    importance: fraction,
  })
  const weights = fc.record({ relevance: fc.constant(0.5), recency: fraction, importance: fraction })
  const scope = { kinds: ['KNOWLEDGE', 'EVIDENCE'], visible: { markings: ['GREEN'], shared: true } }
  const terms = [...'abcd'].map((term, at) => ({ term, weight: 0.1 * (at + 1), exact: term === 'a' }))
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 200, size: 'max' }), weights, (entries, weights) => {
      const table = new PassageTable()
      for (const [id, { passages, ...record }] of entries.entries()) {
        table.put({ record: { id, ...record }, slots: passages.map((each) => table.addPassage(each)) })
      }
      const ranker = createRanker({ weights, minRelevance: 0.25, periods: [], now })
      const priorities = (limit, asked) =>
        searchTable(
          table,
          scope,
          { now },
          { ...ranker, terms: asked, speakerTerms: [], periods: [], limit },
        ).map(ranker.priority)
      for (const asked of [terms, terms.slice(1)])
        assert.deepEqual(priorities(3, asked), priorities(1000, asked).slice(0, 3))
    }),
    seeded,
  )
})
