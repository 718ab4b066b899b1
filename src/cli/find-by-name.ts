import type { Client } from 'casemind/client'
import { CasemindError } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'
import { everyRow } from './remote.ts'

/** The id of a case that a person named by its id or its number. */
export async function findCase(client: Client, name: string): Promise<string> {
  const search = /^\d+$/.test(name) ? `CASE-${name.padStart(4, '0')}` : name.toUpperCase()
  if (isId(name)) return name
  const found = await everyRow(
    async (page) => (await client.listInvestigations({ ...page, search })).investigations,
  )
  const match = found.find(({ caseNumber }) => caseNumber === search)
  if (!match) throw new CasemindError('NOT_FOUND', `There is no case ${search}, or you may not see it.`)
  return match.id
}

/** The id of a user whom a person named by their id or their address. */
export async function findUser(client: Client, name: string): Promise<string> {
  const search = name.toLowerCase()
  if (isId(name)) return name
  const found = await everyRow(async (page) => (await client.listUsers({ ...page, search })).users)
  const match = found.find(({ email }) => email === search)
  if (!match) throw new CasemindError('NOT_FOUND', `No user has the address ${name}.`)
  return match.id
}
