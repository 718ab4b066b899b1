export const CONTEXT = `query($input: ContextInput!) { context(input: $input) {
  text tokens degraded
  sections { name text tokens budget complete }
  citations { number resourceType resourceId investigationId tlp section source text relevance }
  omitted { resourceId section reason }
} }`

export const context = (client, input) => client.gql(CONTEXT, { input })

export const addKnowledge = async (client, contents, more) =>
  (
    await client.gql('mutation($entries: [KnowledgeInput!]!) { addKnowledge(entries: $entries) { id } }', {
      entries: contents.map((content) => ({ type: 'EXPERTISE', content, ...more })),
    })
  ).map(({ id }) => id)

export const setPreference = (client, key, value) =>
  client.gql(
    'mutation($key: String!, $value: String!) { setPreference(input: { key: $key, value: $value }) { key } }',
    { key, value },
  )

export const citedIds = ({ citations }) => citations.map(({ resourceId }) => resourceId)
export const reasonFor = ({ omitted }, id) => omitted.find(({ resourceId }) => resourceId === id)?.reason
export const timesIn = ({ text }, part) => text.split(part).length - 1
