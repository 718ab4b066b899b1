import { z } from 'zod'
import { COLLECTION, type PassageProperties } from './passage-object.ts'

export interface StoredObject {
  id: string
  properties: Partial<PassageProperties>
  vectors?: Record<string, number[]>
}

const outcomes = z.array(z.object({ result: z.object({ errors: z.unknown().optional() }) }))

/**
 * Adds or replaces objects through Weaviate's REST batch. weaviate-client's `insertMany` sleeps for
 * half a second before it sends, and every search that follows a write would wait for that.
 */
export async function putObjects(
  { origin, apiKey }: { origin: string; apiKey: string | undefined },
  tenant: string,
  objects: StoredObject[],
  signal: AbortSignal,
) {
  const response = await fetch(`${origin}/v1/batch/objects`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
    body: JSON.stringify({ objects: objects.map((object) => ({ class: COLLECTION, tenant, ...object })) }),
    redirect: 'error',
    signal,
  })
  const results = outcomes.safeParse(await response.json()).data
  if (results?.length !== objects.length || results.some(({ result }) => result.errors))
    throw new Error(`Weaviate refused objects of a batch, with status ${response.status}`)
}
