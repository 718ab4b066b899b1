import { readFile } from 'node:fs/promises'
import { z } from 'zod'
import { type Config, StartupError } from '../../platform/config.ts'
import { CasemindError, forbidden } from '../../platform/errors.ts'
import type { Caller } from '../caller.ts'

/** Apollo's manifest, or the plain map of ids to documents that GraphQL Code Generator and Relay write. */
const manifest = z.union([
  z
    .object({ operations: z.array(z.object({ id: z.string(), body: z.string() })) })
    .transform(({ operations }) => new Map(operations.map(({ id, body }) => [id, body]))),
  z.record(z.string(), z.string()).transform((documents) => new Map(Object.entries(documents))),
])

const reference = z.object({ persistedQuery: z.object({ sha256Hash: z.string() }) })

export const persistedIdIn = (extensions: unknown) =>
  extensions ? reference.safeParse(extensions).data?.persistedQuery.sha256Hash : undefined

async function readManifest({ persistedOperationsFile: file, persistedOperationsOnly }: Config) {
  if (!file && persistedOperationsOnly)
    throw new StartupError('CASEMIND_PERSISTED_OPERATIONS_ONLY needs CASEMIND_PERSISTED_OPERATIONS.')
  try {
    return manifest.parse(file ? JSON.parse(await readFile(file, 'utf8')) : {})
  } catch {
    throw new StartupError(
      'CASEMIND_PERSISTED_OPERATIONS must be a readable JSON file: an object of ids and documents, or an Apollo manifest.',
    )
  }
}

/** Gives the function that settles which document a request runs. */
export async function loadPersistedOperations(config: Config) {
  const documents = await readManifest(config)
  const listed = new Set(documents.values())

  return (caller: Caller, query: string, extensions: unknown): string => {
    const id = persistedIdIn(extensions)
    const stored = id === undefined ? undefined : documents.get(id)
    if (stored) return stored
    // Apollo Client and urql look for these very words, and then send the text.
    if (id !== undefined && !query) throw new CasemindError('NOT_FOUND', 'PersistedQueryNotFound')
    // The operator's commands send their own documents.
    if (config.persistedOperationsOnly && !listed.has(query) && !caller.actor?.operator)
      throw forbidden('This server runs only its persisted operations.')
    return query
  }
}
