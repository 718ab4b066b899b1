import { z } from 'zod'
import { defineRecordKind } from '../access/records/record-kind.ts'
import type { MessageRole } from '../generated/prisma/enums.ts'
import { ownedWithSources } from './provenance.ts'

const messageText = z.object({
  content: z.string(),
  name: z.string().nullable(),
  toolCalls: z.array(z.object({ id: z.string(), name: z.string(), arguments: z.string() })),
  toolCallId: z.string().nullable(),
})

export type MessageText = z.infer<typeof messageText>

export const speakerOf = ({ role, name }: { role: MessageRole; name: string | null }) =>
  role === 'TOOL' ? `tool ${name ?? 'result'}` : (name ?? role.toLowerCase())

export const messageKind = defineRecordKind({
  model: 'Message',
  text: messageText,
  visible: ownedWithSources,
  search: {
    kind: 'MESSAGE',
    document: (row, { content, name }) =>
      content
        ? {
            text: content,
            source: speakerOf({ role: row.role, name }),
            at: row.createdAt,
            importance: row.importance,
            turn: { threadId: row.sessionId, position: row.position, speaker: name },
          }
        : undefined,
  },
})
