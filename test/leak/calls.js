import { schema } from '#src/app.js'
import { ADDRESS, WORD } from './markers.js'

const EXPORT_FORMATS = schema
  .getType('ExportFormat')
  .getValues()
  .map(({ name }) => name)
const NO_ARGUMENTS = [
  'apiKeys',
  'assistantTools',
  'changeCursor',
  'consents',
  'episodes',
  'exportAuditLog',
  'fieldPolicies',
  'jobs',
  'knowledgeReviewQueue',
  'legalHolds',
  'mcpServers',
  'me',
  'myExpertise',
  'myPermissions',
  'myPreferences',
  'retentionPolicies',
  'runs',
  'seedSets',
  'sessions',
  'status',
  'tenants',
  'users',
  'verifyAuditLog',
]

/** Entities are planted in related pairs, and the first leads to the second. */
const isFirstOfPair = (_, index) => index % 2 === 0

/** The arguments to try on every query. Ids are those of all planted records, whoever they belong to. */
export function queryCalls({ ids, records, owners }, actor) {
  const each = (type, make = (id) => ({ id })) => ids(type).map(make)
  const inEachCase = (make = (args) => args) =>
    each('Investigation', (investigationId) => make({ investigationId }))
  const searched = [{}, { search: WORD }]
  const query = `${WORD} ${ADDRESS}`
  const widely = { query, minRelevance: 0, limit: 50 }
  const storeScopes = ['USER', 'ORGANISATION']
  return {
    ...Object.fromEntries(NO_ARGUMENTS.map((name) => [name, [{}]])),
    auditLog: [{ first: 1000 }],
    briefing: inEachCase((args) => ({ ...args, since: '2020-01-01T00:00:00Z' })),
    caseGraph: inEachCase(),
    context: [{}, ...inEachCase(), ...each('Session', (sessionId) => ({ sessionId }))].map((input) => ({
      input: { ...input, query, maxTokens: 30_000 },
    })),
    countTokens: [{ input: { text: WORD } }],
    entity: each('Entity').filter(isFirstOfPair),
    episode: each('Episode'),
    erasure: owners.map(({ id }) => ({ userId: id })),
    exportInvestigation: EXPORT_FORMATS.flatMap((format) => each('Investigation', (id) => ({ id, format }))),
    exportUserData: [{ userId: actor.id }],
    findEntities: [{ value: ADDRESS }],
    fitContext: [{ input: { maxTokens: 100, messages: [{ role: 'USER', content: WORD }] } }],
    investigation: each('Investigation'),
    investigations: [...searched, { filter: { entityValue: ADDRESS } }].map((args) => ({
      ...args,
      first: 5,
    })),
    knowledge: each('Knowledge'),
    knowledgeEntries: searched,
    memories: searched,
    memory: each('Memory'),
    myEntities: searched,
    nearDuplicateKnowledge: each('Knowledge', (id) => ({ id, minSimilarity: 0.5 })),
    neighbourhood: each('Entity', (entityId) => ({ entityId })).filter(isFirstOfPair),
    previewLessons: each('Investigation', (id) => ({
      input: { id, disposition: 'BENIGN', resolution: 'None.' },
    })),
    recall: [{}, ...inEachCase()].map((input) => ({ input: { ...input, ...widely, limit: 200 } })),
    record: records
      .filter(({ type }) => !['ApiKey', 'LegalHold'].includes(type))
      .map(({ type, id }) => ({ resourceType: type, id })),
    run: each('Run'),
    searchConversations: [{ input: widely }],
    searchStore: storeScopes.map((scope) => ({ ...widely, filter: { scope } })),
    session: each('Session'),
    similarCases: inEachCase(),
    similarEpisodes: [widely],
    storeItem: records.flatMap(({ address }) => (address ? { address } : [])),
    storeItems: storeScopes.map((scope) => ({ filter: { scope } })),
    usage: [{ groupBy: ['INVESTIGATION', 'USER', 'MODEL'] }],
  }
}

export const subscriptionCalls = ({ ids }, actor) => ({
  auditEntries: [{ after: 0 }],
  changes: [{ after: actor.cursor }],
  importProgress: [{ importId: actor.id }],
  lifecycleEvents: [{}],
  runEvents: ids('Run').map((runId) => ({ runId, visibility: 'DEBUG' })),
})

export function toolCalls({ ids }) {
  const inEachCase = (args) => ids('Investigation').map((investigationId) => ({ investigationId, ...args }))
  return {
    add_action: inEachCase({ description: 'Look again.' }),
    add_entity: inEachCase({ value: ADDRESS }),
    add_hypothesis: inEachCase({ statement: 'It may be nothing.' }),
    add_timeline_event: inEachCase({ occurredAt: '2026-01-02T00:00:00Z', description: 'Looked.' }),
    find_similar_cases: inEachCase(),
    lookup_entity: [{ value: ADDRESS }],
    propose_knowledge: [{ type: 'REFERENCE', content: 'Worth knowing.' }],
    read_record: ids('Evidence').map((id) => ({ id, kind: 'EVIDENCE' })),
    read_timeline: inEachCase(),
    recall: [{ query: WORD }, { query: ADDRESS }],
    remember: [{ content: 'Worth keeping.' }],
    search_conversations: [{ query: WORD }],
  }
}
