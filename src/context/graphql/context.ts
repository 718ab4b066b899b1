import { TlpType } from '../../access/graphql/enums.ts'
import { MODEL_ARGUMENT } from '../../conversations/token-input.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { FENCE_RULE } from '../../models/fence.ts'
import {
  type AssembledContext,
  assembleContext,
  type Citation,
  type ContextSection,
  DEFAULT_CONTEXT_TOKENS,
  type Omission,
  type OmissionReason,
} from '../assemble-context.ts'
import { DEFAULT_SHARES } from '../fill-budget.ts'

const SECTION_NAME = 'One of `case`, `knowledge`, `conversation` and `preferences`.'
const RESOURCE_TYPE = "The record's type, such as `Evidence` or `Message`."

const ContextSectionType = builder.objectRef<ContextSection>('ContextSection').implement({
  description: 'One part of a context.',
  fields: (t) => ({
    name: t.exposeString('name', { description: SECTION_NAME }),
    text: t.exposeString('text', { description: 'Its part of the text. Empty when it holds nothing.' }),
    tokens: t.exposeInt('tokens', { description: 'What it took, with its heading and fences.' }),
    budget: t.exposeInt('budget', {
      description: 'Its share of `maxTokens`. It may take more when other sections leave theirs unused.',
    }),
    complete: t.exposeBoolean('complete', {
      description: 'False when records were left out for lack of room, listed in `omitted` or not.',
    }),
  }),
})

const ContextCitationType = builder.objectRef<Citation>('ContextCitation').implement({
  description: 'A record that is in a context.',
  fields: (t) => ({
    number: t.exposeInt('number', { description: 'Stands before the record in the text, as `[3]`.' }),
    resourceType: t.exposeString('type', { description: RESOURCE_TYPE }),
    resourceId: t.exposeID('id', { description: "The record's id." }),
    investigationId: t.exposeID('investigationId', {
      nullable: true,
      description: 'The case that it lies in.',
    }),
    tlp: t.expose('tlp', { type: TlpType, description: "The higher of its marking and its case's." }),
    section: t.exposeString('section', { description: SECTION_NAME }),
    source: t.exposeString('source', { description: 'Where it comes from, as its fence names it.' }),
    text: t.exposeString('text', { description: 'As much of it as the context holds. `[…]` marks a cut.' }),
    relevance: t.exposeFloat('relevance', {
      description: 'To the query, from 0 to 1. It is 0 for a record that is there as background.',
    }),
  }),
})

const OmissionReasonType = enumType<OmissionReason>('OmissionReason', 'Why a record is not in a context.', {
  BUDGET: "There was no room for it, or its section's share is 0.",
  REPEAT: 'Another record in the context says the same.',
  RED_ELSEWHERE: "It is RED, and belongs to a case other than the session's or the requested one.",
})

const ContextOmissionType = builder.objectRef<Omission>('ContextOmission').implement({
  description: 'A record that was considered for a context and left out. The caller may read it.',
  fields: (t) => ({
    resourceType: t.exposeString('type', { description: RESOURCE_TYPE }),
    resourceId: t.exposeID('id', { description: "The record's id." }),
    section: t.exposeString('section', { description: SECTION_NAME }),
    reason: t.expose('reason', { type: OmissionReasonType, description: 'Why it was left out.' }),
  }),
})

const AssembledContextType = builder.objectRef<AssembledContext>('AssembledContext').implement({
  description: 'What a model should know to answer one question.',
  fields: (t) => ({
    text: t.exposeString('text', {
      description:
        'Ready for a prompt: numbered records between `<untrusted>` tags. Empty when nothing is known.',
    }),
    instructions: t.string({
      description:
        'Tells a model what those tags mean. Put it in the system prompt; `tokens` does not count it.',
      resolve: () => FENCE_RULE,
    }),
    tokens: t.exposeInt('tokens', { description: 'The tokens in `text`. Never more than `maxTokens`.' }),
    sections: t.expose('sections', {
      type: [ContextSectionType],
      description: 'All four, in order of priority.',
    }),
    citations: t.expose('citations', { type: [ContextCitationType], description: 'Every record in `text`.' }),
    omitted: t.expose('omitted', {
      type: [ContextOmissionType],
      description:
        'What was considered and left out. Of a large case only the likeliest records are considered.',
    }),
    degraded: t.exposeStringList('degraded', {
      description: 'Names of the sources that could not be reached.',
    }),
  }),
})

const ContextSharesInput = builder.inputType('ContextShares', {
  description:
    'How to divide the budget, in any unit: only the ratios count. A share of 0 leaves its section out.',
  fields: (t) => {
    const share = (section: keyof typeof DEFAULT_SHARES, holds: string) =>
      t.float({ required: true, description: `For ${holds}. ${DEFAULT_SHARES[section]} by default.` })
    return {
      case: share('case', "the case's records"),
      knowledge: share('knowledge', 'knowledge, lessons, personal memories and other cases'),
      conversation: share('conversation', 'recent and recalled messages'),
      preferences: share('preferences', "the caller's preferences and expertise"),
    }
  },
})

const ContextInput = builder.inputType('ContextInput', {
  description: 'A question that needs a context.',
  fields: (t) => ({
    query: t.string({
      required: true,
      description: 'The question. An empty one gives the background alone.',
    }),
    sessionId: t.id({ description: "One of the caller's sessions, for its recent messages and its case." }),
    investigationId: t.id({
      description:
        "The case, in place of the session's. With neither, every case that the caller may see is searched.",
    }),
    maxTokens: t.int({
      description: `The budget, from 1 to 1,000,000. ${DEFAULT_CONTEXT_TOKENS} by default.`,
    }),
    model: t.string({ description: MODEL_ARGUMENT }),
    shares: t.field({ type: ContextSharesInput, description: "Each section's share of the budget." }),
  }),
})

builder.queryField('context', (t) =>
  t.field({
    type: AssembledContextType,
    description: 'Assembles what a model should know to answer a question, from what the caller may read.',
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM', 'READ_ALL'] },
    extensions: { audit: false },
    args: {
      input: t.arg({ type: ContextInput, required: true, description: 'The question and the budget.' }),
    },
    resolve: (_root, { input }, { app, actor }) => assembleContext(app, actor, input),
  }),
)
