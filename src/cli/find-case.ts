import { z } from 'zod'
import { CasemindError } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'
import type { connect } from './remote.ts'

const found = z.object({
  investigations: z.object({ nodes: z.array(z.object({ id: z.string(), caseNumber: z.string() })) }),
})

/** The id of a case that a person named by its id or its number. */
export async function findCase(server: ReturnType<typeof connect>, name: string): Promise<string> {
  const search = /^\d+$/.test(name) ? `CASE-${name.padStart(4, '0')}` : name.toUpperCase()
  if (isId(name)) return name
  const query =
    'query($search: String) { investigations(search: $search, first: 100) { nodes { id caseNumber } } }'
  const { investigations } = await server.request(found, query, { search })
  const match = investigations.nodes.find(({ caseNumber }) => caseNumber === search)
  if (!match) throw new CasemindError('NOT_FOUND', `There is no case ${search}, or you may not see it.`)
  return match.id
}
