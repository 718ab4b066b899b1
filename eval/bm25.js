const K1 = 1.2
const B = 0.75

const wordsOf = (text) => text.toLowerCase().match(/[a-z0-9]+/g) ?? []

/** The baseline: textbook BM25 with no stemming and no stop words. Gives a search for the best keys. */
export function plainBm25(documents) {
  const postings = new Map()
  const lengths = documents.map(({ text }, at) => {
    const words = wordsOf(text)
    for (const word of words) {
      const counts = postings.get(word) ?? new Map()
      postings.set(word, counts.set(at, (counts.get(at) ?? 0) + 1))
    }
    return words.length
  })
  const meanLength = lengths.reduce((sum, length) => sum + length, 0) / lengths.length

  return (query, limit) => {
    const scores = new Map()
    for (const word of new Set(wordsOf(query))) {
      const counts = postings.get(word) ?? new Map()
      const rarity = Math.log(1 + (documents.length - counts.size + 0.5) / (counts.size + 0.5))
      for (const [at, count] of counts) {
        const damping = K1 * (1 - B + (B * lengths[at]) / meanLength)
        scores.set(at, (scores.get(at) ?? 0) + (rarity * count * (K1 + 1)) / (count + damping))
      }
    }
    const ranked = [...scores].sort(([, a], [, b]) => b - a)
    return ranked.slice(0, limit).map(([at]) => documents[at].key)
  }
}
