import { bytesOf } from './files.js'

const KINDS = ['entities', 'relations', 'timelineEvents', 'evidence', 'knowledge']
const COUNTS = KINDS.flatMap((kind) => [`${kind}Created`, `${kind}Updated`])
const REPORT = `format dryRun investigationCreated investigation { id title severity tlp } unchanged ${COUNTS.join(' ')}
  entities { type value tlp outcome } warnings { location message }`

export const IMPORT = `mutation($input: ImportFileInput!) { importFile(input: $input) { ${REPORT} } }`
export const OPEN = `mutation($input: CreateInvestigationFromFileInput!) { createInvestigationFromFile(input: $input) { ${REPORT} } }`
export const EXPORT = `query($id: ID!, $format: ExportFormat!, $maxTlp: Tlp) {
  exportInvestigation(id: $id, format: $format, maxTlp: $maxTlp) { filename mediaType content tlp textWithheld }
}`

export const fileInput = (file, more) => ({
  input: { contentBase64: bytesOf(file).toString('base64'), ...more },
})

export const importInto = (client, investigationId, file, more) =>
  client.gql(IMPORT, fileInput(file, { investigationId, ...more }))

export const exportOf = (client, id, format, maxTlp) => client.gql(EXPORT, { id, format, maxTlp })

/** The counts of a report that are not zero. */
export const changesIn = (report) =>
  Object.fromEntries(COUNTS.filter((name) => report[name]).map((name) => [name, report[name]]))

export async function openCase(client, input) {
  const query = 'mutation($input: CreateInvestigationInput!) { createInvestigation(input: $input) { id } }'
  return (await client.gql(query, { input: { title: 'A case', ...input } })).id
}

/** `TYPE value MARKING` for every entity of a case, sorted. */
export async function entitiesOf(client, id) {
  const query = `query($id: ID!, $after: String) {
    investigation(id: $id) { entities(first: 100, after: $after) { nodes { type value tlp } pageInfo { hasNextPage endCursor } } }
  }`
  const lines = []
  for (let page = { hasNextPage: true }; page.hasNextPage; ) {
    const { entities } = await client.gql(query, { id, after: page.endCursor })
    lines.push(...entities.nodes.map(({ type, value, tlp }) => `${type} ${value} ${tlp}`))
    page = entities.pageInfo
  }
  return lines.sort()
}
