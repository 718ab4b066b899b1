import type { AccessServices } from '../access/access-services.ts'
import type { Actor } from '../access/actor.ts'
import type { Embedder } from '../models/embeddings/embedder.ts'
import { unavailable } from '../platform/errors.ts'
import type { Meaning } from './search-index.ts'

/** A small model reads no further. Keywords are taken from the whole question. */
const LONGEST_EMBEDDED = 1500

/** Throws UNAVAILABLE while the model is loading or down. */
export type EmbedQuestion = (actor: Actor, text: string) => Promise<Meaning>

/** One answer asks the same question of several kinds of memory, so the vector is cached. */
export function questionVectors({ cache, keyring }: AccessServices, embedder: Embedder): EmbedQuestion {
  const vectors = cache.region<Float32Array>({
    name: 'question-vectors',
    version: 1,
    lifetime: 'default',
    shared: {
      seal: async (vector, tenantId, key) =>
        (await keyring.sealFor(tenantId))
          .sealBytes(key, Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength))
          .toString('base64'),
      open: async (sealed, tenantId, key) =>
        new Float32Array(
          new Uint8Array((await keyring.sealFor(tenantId)).openBytes(key, Buffer.from(sealed, 'base64')))
            .buffer,
        ),
    },
  })

  return async ({ tenantId, seal }, question) => {
    const { model, problem } = embedder
    if (!model || problem) throw unavailable(problem ?? 'The embedding model is still loading.')
    const text = question.slice(0, LONGEST_EMBEDDED)
    const vector = await vectors.get(tenantId, seal.hash('question', `${model.id} ${text}`), async () => {
      const [made] = await embedder.embed([text], 'question')
      return made ?? Promise.reject(unavailable('The embedding model gave no vector.'))
    })
    return { vector, model }
  }
}
