import type { Actor } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { Session } from '../../generated/prisma/client.ts'
import { refang } from '../../indicators/refang.ts'
import { entityKind } from '../../investigations/entities/entity-kind.ts'
import { recall } from '../../recall/recall.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { cutText } from '../cut-text.ts'
import { speakerOf } from '../message-kind.ts'
import { readStandingFacts } from '../standing-facts.ts'
import { namesIn, sentencesOf } from '../summaries/details.ts'
import type { StoredTurn } from '../turn.ts'
import type { Admit } from './history-request.ts'

interface EntityNote {
  source: RecordRef
  text: string
}

const MOST_NAMES = 50
const MOST_FACTS = 50
const MENTIONS_PER_NAME = 3
const NOTE_TOKENS = 80
const QUERY_LENGTH = 4000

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
        if (notes.length < MENTIONS_PER_NAME && notes[0] !== note) mentions.set(name, [note, ...notes])
      }
    }
  }
  return [...mentions].slice(0, MOST_NAMES)
}

/** The entities that a text names, in the user's own memory or the session's case, with their facts. */
async function onRecord(services: ConversationServices, actor: Actor, session: Session, text: string) {
  if (!text.trim()) return []
  const { hits } = await recall(
    services,
    actor,
    { query: text, kinds: ['ENTITY'], method: 'KEYWORD', minRelevance: 0, limit: MOST_NAMES },
    { cases: [session.investigationId, null], counted: false },
  )
  const plain = refang(text).toLowerCase()
  const ids = hits.map(({ id }) => id)
  const named = (await findRecords(services.db, actor, entityKind, ids))
    .map((row) => ({ row, ...entityKind.open(actor.seal, row) }))
    .filter(({ value }) => plain.includes(value.toLowerCase()))
  const entities = named.flatMap(({ row, value, notes }) => {
    const known = [...(row.threatScore === null ? [] : [`threat score ${row.threatScore}`]), ...notes]
    return known.length ? { type: 'Entity' as const, row, text: `${value}: ${known.join('; ')}` } : []
  })
  const about = { entityId: { in: named.map(({ row }) => row.id) } }
  const facts = await readStandingFacts(services.db, actor, about, MOST_FACTS)
  return [...entities, ...facts.map((fact) => ({ ...fact, type: 'Fact' as const }))]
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
  const names = mentions.map(([name]) => name)
  const text = [newestFirst, names].map((parts) => parts.join('\n').slice(0, QUERY_LENGTH)).join('\n')
  const records = (await onRecord(services, actor, session, text)).filter(({ row }) => admit(row))
  const notes = [
    ...records.map(({ type, row, text }) => ({ source: { type, id: row.id }, text })),
    ...mentions.flatMap(([, said]) => said),
  ]
  return [...new Map(notes.map((note) => [note.text, note])).values()].map(({ source, text }) => ({
    source,
    text: cutText(text, NOTE_TOKENS),
  }))
}
