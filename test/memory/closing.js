// A case that is ready to close, for the tests of lessons.
import { mutation, openCase } from './calls.js'

const LESSONS = '{ id type title content tlp }'
export const close = mutation(
  'closeInvestigation',
  `{ status lessons ${LESSONS} episodes { nodes { id task steps outcome success tlp } } }`,
)
export const addEvent = (client, investigationId, description, rest) =>
  mutation('addTimelineEvent')(client, {
    investigationId,
    description,
    occurredAt: '2026-03-01T02:00:00Z',
    ...rest,
  })
export const addEvidence = mutation('addEvidence')
export const addEntity = mutation('upsertEntity')
export const lessonsFor = async (client) =>
  (await client.gql(`{ knowledgeEntries(orderBy: CREATED_AT_ASC) { nodes ${LESSONS} } }`)).nodes

const RESOLUTION = 'The nightly Veeam backup job runs this script from 192.0.2.40. Nothing to do.'
export const QUESTION = 'New alert: encoded PowerShell on a database server. Have we seen this before?'

/** A false positive, ready to close, with one record of each kind marked RED. */
export async function falsePositive(server, caseInput = {}) {
  const { admin, user } = await server.tenant()
  const id = await openCase(admin, {
    title: 'Encoded PowerShell on db-07',
    summary: 'EDR raised an alert at 02:00.',
    ...caseInput,
  })
  const event = await addEvent(
    admin,
    id,
    'svc_backup ran an encoded PowerShell command on the database server',
  )
  const alert = { id: 7, rule: { name: 'Suspicious obfuscated launcher' }, dest: '198.51.100.23' }
  await addEvidence(admin, { investigationId: id, content: JSON.stringify(alert) })
  const red = { investigationId: id, tlp: 'RED' }
  await addEvent(admin, id, 'PowerShell logs were pulled for the marmalade inquiry', red)
  await addEvidence(admin, {
    ...red,
    content: 'The marmalade informant wrote from 203.0.113.77 about PowerShell.',
  })
  await addEntity(admin, { ...red, value: 'marmalade.example.com' })
  const closing = { id, disposition: 'FALSE_POSITIVE', resolution: RESOLUTION }
  return { admin, user, id, event, closing, outsider: await user('ANALYST') }
}
