import type { Actor } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import type { Session } from '../../generated/prisma/client.ts'
import { recall } from '../../recall/recall.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { cutText } from '../cut-text.ts'
import { namesIn, sentencesOf } from '../summaries/details.ts'
import { type StoredTurn, speakerOf } from '../turn.ts'
import type { Admit } from './history-request.ts'

export interface EntityNote {
  source: RecordRef
  text: string
}

const MOST_NAMES = 50
const MOST_RECORDS = 20
const MENTIONS_PER_NAME = 3
const NOTE_TOKENS = 80
const QUERY_LENGTH = 2000

/** The latest things said about each name, the most recently used name first. */
function mentionsIn(earlier: StoredTurn[], inUse: string[]) {
  const mentions = new Map(inUse.map((name): [string, EntityNote[]] => [name.toLowerCase(), []]))
  for (const turn of earlier.toReversed()) {
    for (const sentence of sentencesOf(turn.content).reverse()) {
      const note = {
        source: { type: 'Message' as const, id: turn.row.id },
        text: `${speakerOf(turn)}: ${sentence}`,
      }
      for (const name of namesIn(sentence).map((written) => written.toLowerCase())) {
        const notes = mentions.get(name) ?? []
        if (notes.length < MENTIONS_PER_NAME) mentions.set(name, [note, ...notes])
      }
    }
  }
  return [...mentions].slice(0, MOST_NAMES)
}

/** What is on record about the entities that a conversation names, and what its older messages said of them. */
export async function entityNotes(
  services: ConversationServices,
  actor: Actor,
  session: Session,
  { earlier, inUse, admit }: { earlier: StoredTurn[]; inUse: string[]; admit: Admit },
): Promise<EntityNote[]> {
  const newestFirst = inUse.toReversed()
  const mentions = mentionsIn(earlier, newestFirst.flatMap(namesIn))
  const query = [
    newestFirst.join('\n').slice(0, QUERY_LENGTH),
    ...mentions.map(([name]) => name.slice(0, QUERY_LENGTH / 2)),
  ].join('\n')
  const { hits } = query.trim()
    ? await recall(
        services,
        actor,
        { query, kinds: ['ENTITY', 'FACT'], method: 'KEYWORD', minRelevance: 0.01, limit: MOST_RECORDS },
        { cases: [session.investigationId], counted: false },
      )
    : { hits: [] }
  const notes = [
    ...hits.filter(admit).map(({ type, id, text }) => ({ source: { type, id }, text })),
    ...mentions.flatMap(([, said]) => said),
  ]
  return [...new Map(notes.map((note) => [note.text, note])).values()].map(({ source, text }) => ({
    source,
    text: cutText(text, NOTE_TOKENS),
  }))
}
