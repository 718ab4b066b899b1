import type { RecallKind } from '../../access/records/search-document.ts'
import type { KnowledgeType } from '../../generated/prisma/enums.ts'
import { enumType } from '../../graphql/enum-type.ts'
import type { RECALL_METHODS } from '../recall-input.ts'

export const RecallKindType = enumType<RecallKind>('RecallKind', 'A kind of record that recall can find.', {
  KNOWLEDGE: "The organisation's knowledge, with the lessons of closed cases.",
  MEMORY: "One of the caller's personal memories.",
  MESSAGE: "A message in one of the caller's sessions.",
  EPISODE: 'An account of a task: its steps and how it ended.',
  INVESTIGATION: 'A case, by its title and summary.',
  TIMELINE_EVENT: "An event on a case's timeline.",
  ENTITY: 'An indicator, host, account or other thing in a case or in personal memory.',
  HYPOTHESIS: 'A hypothesis in a case.',
  EVIDENCE: 'A piece of evidence in a case.',
  FACT: 'A fact about an entity.',
  ACTION: 'An action planned or taken in a case.',
  DECISION: 'A decision made in a case, with its rationale.',
  STORE_ITEM: 'An item in the key-value store.',
  SUMMARY: "The summary of one of the caller's sessions.",
})

export const KnowledgeTypeType = enumType<KnowledgeType>(
  'KnowledgeType',
  'What a piece of knowledge is about.',
  {
    INCIDENT_PATTERN: 'How a kind of real incident shows itself and unfolds.',
    EXPERTISE: 'Know-how: how to investigate something, or who knows about it.',
    FALSE_POSITIVE: 'Activity that raises alerts and is harmless.',
    RESPONSE: 'A response that worked.',
    ENVIRONMENT: "A fact about the organisation's own systems. It may expire.",
    REFERENCE: 'Outside material, such as an ATT&CK technique.',
  },
)

export const RecallMethodType = enumType<(typeof RECALL_METHODS)[number]>(
  'RecallMethod',
  'How recall matches a question.',
  {
    HYBRID: 'By keywords and by meaning together. The default, and the most accurate.',
    KEYWORD: 'By words and indicators alone. The question goes to no model.',
    SEMANTIC: 'By meaning alone. Finds nothing while there is no embedding model.',
  },
)
