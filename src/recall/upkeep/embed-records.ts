import type { Embedder, EmbeddingModel } from '../../models/embeddings/embedder.ts'
import { RefusedTexts } from '../../models/embeddings/embedding-provider.ts'
import { quantise } from '../../models/embeddings/vectors.ts'
import { batches } from '../../platform/batches.ts'
import { splitPassages } from '../text/passages.ts'
import type { Indexable } from './searchable.ts'

/** About 100,000 characters. The rest of a longer record is found by keyword. */
const MOST_PASSAGES = 128
const LONGEST_TITLE = 200
const SHORTEST_RETRY = 100
/** A passage's vector leans this far towards each of its neighbours', which say what it is about. */
const CONTEXT = 0.35

export function textsToEmbed({ document: { text, title } }: Indexable): string[] {
  const heading = title ? `${title.slice(0, LONGEST_TITLE)}: ` : ''
  const passages = splitPassages(text).slice(0, MOST_PASSAGES)
  return passages.map((passage) => `${heading}${passage.trim()}` || '-')
}

/** One text that the model will not take, mostly for its length, must not hold up the others. */
async function embedOrIsolate(embedder: Embedder, texts: string[]): Promise<(Float32Array | undefined)[]> {
  try {
    return await embedder.embed(texts, 'background')
  } catch (error) {
    // If even this fails, the fault is the model's and not the texts'.
    await embedder.embed(['test'], 'background')
    const [text = ''] = texts
    if (texts.length > 1) {
      const middle = texts.length >> 1
      return [
        ...(await embedOrIsolate(embedder, texts.slice(0, middle))),
        ...(await embedOrIsolate(embedder, texts.slice(middle))),
      ]
    }
    const again = await embedder.embed(texts, 'background').catch(() => undefined)
    if (again) return again
    if (text.length > SHORTEST_RETRY) return embedOrIsolate(embedder, [text.slice(0, text.length >> 1)])
    if (error instanceof RefusedTexts) return [undefined]
    throw error
  }
}

function inContext(vector: Float32Array, at: number, all: Float32Array[]) {
  const [before, after] = [all[at - 1], all[at + 1]]
  if (!before && !after) return vector
  return vector.map(
    (value, dimension) => value + CONTEXT * ((before?.[dimension] ?? 0) + (after?.[dimension] ?? 0)),
  )
}

/** Sets each record's `vectors`. They end before the first passage that the model refuses. */
export async function embedRecords(embedder: Embedder, model: EmbeddingModel, records: Indexable[]) {
  const texts = records.map(textsToEmbed)
  const made: (Float32Array | undefined)[] = []
  for (const batch of batches(texts.flat(), embedder.batchSize))
    made.push(...(await embedOrIsolate(embedder, batch)))
  if (embedder.model !== model) return
  for (const [at, record] of records.entries()) {
    const own = made.splice(0, texts[at]?.length ?? 0)
    const vectors = own
      .slice(0, [...own, undefined].indexOf(undefined))
      .filter((vector) => vector !== undefined)
    record.vectors = { model, passages: vectors.map(inContext).map(quantise) }
  }
}
