import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { requireCase } from '../access/policy.ts'
import type { RecordRef, Source } from '../access/records/derivations.ts'
import { requireRecord } from '../access/records/find-records.ts'
import type { Admit } from '../conversations/history/history-request.ts'
import { sessionKind } from '../conversations/session-kind.ts'
import { modelName, tokenBudget } from '../conversations/token-input.ts'
import { countTokens } from '../models/tokens/count-tokens.ts'
import { id, MAX_TEXT_LENGTH, orDefault, parseInput } from '../platform/input.ts'
import type { Candidate, SectionName } from './candidate.ts'
import type { ContextServices } from './context-services.ts'
import { DEFAULT_SHARES, fillBudget } from './fill-budget.ts'
import { gatherCandidates } from './gather-candidates.ts'
import { redElsewhere } from './red-elsewhere.ts'

export const DEFAULT_CONTEXT_TOKENS = 4000

const PROFILE = "the user's profile"

const share = z.number().min(0, 'must not be negative').max(1_000_000, 'must be at most 1000000')

const contextInput = z.object({
  query: z.string().max(MAX_TEXT_LENGTH, `must be at most ${MAX_TEXT_LENGTH} characters`),
  sessionId: id.nullish(),
  investigationId: id.nullish(),
  maxTokens: orDefault(tokenBudget, DEFAULT_CONTEXT_TOKENS),
  model: modelName,
  shares: orDefault(
    z
      .object({ case: share, knowledge: share, conversation: share, preferences: share })
      .refine((shares) => Object.values(shares).some(Boolean), 'must not all be 0'),
    DEFAULT_SHARES,
  ),
})

/** What only a run asks for. */
interface ContextOptions {
  admit?: Admit | undefined
  /** Records that the model is shown some other way. */
  excludeIds?: readonly string[] | undefined
  /** Leaves out the session's recent messages. Its older ones can still be recalled. */
  historySentSeparately?: boolean | undefined
}

export interface Citation extends Source {
  /** Stands before the record in the text, as `[3]`. */
  number: number
  section: SectionName
  /** Where the record comes from, as its fence names it. */
  source: string
  /** What the record is, and its state. */
  label: string
  /** As much of the record as the context holds. */
  text: string
  /** 0 for a record that is there as background. */
  relevance: number
}

export type OmissionReason = 'BUDGET' | 'REPEAT' | 'RED_ELSEWHERE'

export interface Omission extends RecordRef {
  section: SectionName
  reason: OmissionReason
}

export interface ContextSection {
  name: SectionName
  text: string
  tokens: number
  budget: number
  complete: boolean
}

export interface AssembledContext {
  text: string
  tokens: number
  sections: ContextSection[]
  /** Every record whose text is in `text`, numbered from 1. */
  citations: Citation[]
  omitted: Omission[]
  degraded: string[]
}

const omission = ({ type, id, section }: Candidate, reason: OmissionReason): Omission => ({
  type,
  id,
  section,
  reason,
})

/** What a model should know to answer the query, from what the actor may read, within a token budget. */
export async function assembleContext(
  services: ContextServices,
  actor: Actor,
  input: z.input<typeof contextInput>,
  { admit = () => true, excludeIds = [], historySentSeparately }: ContextOptions = {},
): Promise<AssembledContext> {
  const { db, journal } = services
  const { query, sessionId, maxTokens, shares, ...request } = parseInput(contextInput, input)
  const model = request.model ?? services.chat?.name
  const session = sessionId ? await requireRecord(db, actor, sessionKind, sessionId) : undefined
  const investigationId = request.investigationId ?? session?.investigationId
  const investigation = investigationId ? await requireCase(db, actor, investigationId) : undefined

  const gathering = {
    query,
    investigation,
    session,
    withHistory: !historySentSeparately,
    excludeIds,
    maxTokens,
    model,
  }
  const { candidates, hits, degraded, caseHasMore } = await gatherCandidates(services, actor, gathering)
  const here = { caseIds: [investigationId, session?.investigationId], sessionId: session?.id }
  const barred = await redElsewhere(db, candidates, here)
  const { text, tokens, sections, unplaced } = fillBudget(
    candidates.filter((candidate) => !barred.has(candidate)),
    {
      maxTokens,
      shares,
      admit,
      count: (part) => countTokens(part, model),
      incomplete: new Set(caseHasMore ? ['case'] : []),
    },
  )

  const citations = sections
    .flatMap(({ records }) => records)
    .map(({ candidate, excerpt, number }): Citation => {
      const { type, id, tlp, investigationId, section, source = PROFILE, label, relevance } = candidate
      return { number, type, id, tlp, investigationId, section, source, label, relevance, text: excerpt }
    })
  const ids = citations.map((citation) => citation.id)
  journal.note(actor, {
    operation: 'READ',
    success: true,
    resourceType: 'AssembledContext',
    investigationId,
    ids,
  })
  const cited = new Set(ids)
  const used = hits.filter((hit) => cited.has(hit.id))
  for (const listener of services.recallListeners) listener(actor, used)

  return {
    text,
    tokens,
    sections,
    citations,
    omitted: [
      ...[...barred].map((candidate) => omission(candidate, 'RED_ELSEWHERE')),
      ...unplaced.map(({ candidate, repeat, refused }) =>
        omission(candidate, refused ? 'RED_ELSEWHERE' : repeat ? 'REPEAT' : 'BUDGET'),
      ),
    ],
    degraded: [...new Set([...services.degraded(), ...degraded])],
  }
}
