import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { ownedBy } from '../../access/policy.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import type { MemoryType } from '../../generated/prisma/enums.ts'
import { gistOf } from '../gist.ts'

export const memoryKind = defineRecordKind({
  model: 'Memory',
  /** A preference has a key and its value as content; expertise has a topic as key and its level as content. */
  text: z.object({ key: z.string().nullable(), content: z.string() }),
  visible: ownedBy,
  search: {
    kind: 'MEMORY',
    // Preferences and expertise go into every context, whatever the question.
    document: (row, { content }) =>
      row.type === 'NOTE'
        ? {
            text: content,
            at: row.updatedAt,
            importance: row.importance,
            repeats: row.messageId,
            source: row.messageId ? 'Learned from a conversation' : 'Stored on request',
          }
        : undefined,
  },
})

export const notesOf = (actor: Actor) => ({ AND: ownedBy(actor), type: 'NOTE' as const })

/** `subject` is a note's content, a preference's key or a topic of expertise. */
export const subjectHash = ({ seal, userId }: Actor, type: MemoryType, subject: string) =>
  seal.hash(
    `memory ${type} ${userId}`,
    (type === 'NOTE' && gistOf(subject).join(' ')) || subject.trim().toLowerCase(),
  )

export const NEVER_RECALLED = { accessCount: 0, lastAccessedAt: null }
