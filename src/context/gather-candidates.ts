import type { Actor } from '../access/actor.ts'
import { visibleCases } from '../access/policy.ts'
import { caseIdOf } from '../access/records/record-kind.ts'
import { readStandingFacts } from '../conversations/standing-facts.ts'
import type { Investigation, Session } from '../generated/prisma/client.ts'
import { readProfile } from '../memory/personal/profile.ts'
import type { Candidate } from './candidate.ts'
import { caseBackground, caseHead } from './case-background.ts'
import type { ContextServices } from './context-services.ts'
import { recalledRecords } from './recalled-records.ts'
import { recentConversation } from './recent-conversation.ts'
import { type Found, toCandidate } from './to-candidate.ts'

interface Gathering {
  query: string
  investigation: Investigation | undefined
  session: Session | undefined
  withHistory: boolean
  excludeIds: readonly string[]
  maxTokens: number
  model: string | undefined
}

async function profileOf(services: ContextServices, actor: Actor) {
  return (await readProfile(services, actor)).map(({ row, text }, place): Found => {
    const document = { text, at: row.updatedAt, importance: row.importance }
    return { type: 'Memory', row, document, section: 'preferences', relevance: 0, score: 1 / (1 + place) }
  })
}

/** A case is read from its title on, a summary whole, and a recent message with its tool calls. */
const SHOWN_AS_LISTED = new Set(['Investigation', 'Summary', 'Message'])

/** A record that was both listed and recalled takes the better of its scores. */
function merge(listed: Found[], recalled: Found[]) {
  const merged = new Map(listed.map((found) => [found.row.id, found]))
  for (const hit of recalled) {
    const known = merged.get(hit.row.id) ?? hit
    merged.set(hit.row.id, {
      ...(SHOWN_AS_LISTED.has(hit.type) ? known : hit),
      relevance: hit.relevance,
      score: Math.max(known.score, hit.score),
      leading: known.leading || hit.leading,
    })
  }
  return [...merged.values()]
}

/** Gives each fact its entity, and leaves out those that no longer hold. */
async function withFactsRestated({ db }: ContextServices, actor: Actor, found: Found[]) {
  const ids = found.flatMap(({ type, row }) => (type === 'Fact' ? row.id : []))
  const facts = await readStandingFacts(db, actor, { id: { in: ids } }, ids.length)
  const texts = new Map(facts.map(({ row, text }) => [row.id, text]))
  return found.flatMap((each) => {
    if (each.type !== 'Fact') return each
    const text = texts.get(each.row.id)
    return text ? { ...each, document: { ...each.document, text }, match: undefined } : []
  })
}

/** Everything that could go into the context. Each read goes through the policy, and each is bounded. */
export async function gatherCandidates(services: ContextServices, actor: Actor, gathering: Gathering) {
  const { query, investigation, session, maxTokens } = gathering
  const [recalled, background, conversation, profile] = await Promise.all([
    recalledRecords(services, actor, { query, caseId: investigation?.id, maxTokens }),
    investigation && caseBackground(services, actor, investigation.id, maxTokens),
    session && gathering.withHistory ? recentConversation(services, actor, session, gathering) : [],
    profileOf(services, actor),
  ])
  const head = investigation ? [caseHead(actor, investigation)] : []
  const listed = [...head, ...(background?.found ?? []), ...conversation, ...profile]
  const found = await withFactsRestated(services, actor, merge(listed, recalled.found))

  const excluded = new Set(gathering.excludeIds)
  const present = new Set([...excluded, ...found.map(({ row }) => row.id)])
  const caseIds = new Set(found.flatMap(({ type, row }) => caseIdOf(type, row) ?? []))
  const heads = await services.db.investigation.findMany({
    where: { AND: visibleCases(actor), id: { in: [...caseIds] } },
    select: { id: true, caseNumber: true, tlp: true },
  })
  const cases = new Map(heads.map((each) => [each.id, each]))
  const candidates: Candidate[] = found
    .filter(({ row, document }) => !excluded.has(row.id) && !present.has(document.repeats ?? ''))
    .map((each) => toCandidate(each, { query, cases, sessionId: session?.id }))
    .filter(({ investigationId }) => !investigationId || cases.has(investigationId))
  return {
    candidates,
    hits: recalled.hits,
    degraded: recalled.degraded,
    caseHasMore: background?.hasMore ?? false,
  }
}
