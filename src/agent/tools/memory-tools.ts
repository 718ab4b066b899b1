import { z } from 'zod'
import { KnowledgeType } from '../../generated/prisma/enums.ts'
import { proposeKnowledge } from '../../memory/knowledge/proposals.ts'
import { remember } from '../../memory/personal/notes.ts'
import { fraction, sealedText } from '../../platform/input.ts'
import { defineTool } from './tool.ts'
import { markingArgument } from './tool-arguments.ts'

// Neither shows anything to another user, so neither waits for approval.
export const memoryTools = [
  defineTool({
    name: 'remember',
    description: "Keeps a note in the user's personal memory, for later conversations.",
    needsApproval: false,
    input: z.object({ content: sealedText(), importance: fraction.optional(), ...markingArgument }),
    async run(input, { services, actor, investigationId }) {
      return { id: (await remember(services, actor, { ...input, investigationId })).id }
    },
  }),
  defineTool({
    name: 'propose_knowledge',
    description:
      "Proposes a lasting fact or lesson for the whole team's knowledge. Others see it once a reviewer approves it.",
    needsApproval: false,
    permission: 'READ_TEAM',
    input: z.object({
      type: z.enum(KnowledgeType),
      title: sealedText(200).optional(),
      content: sealedText(),
      ...markingArgument,
    }),
    async run(input, { services, actor, investigationId }) {
      const { id, status } = await proposeKnowledge(services, actor, { ...input, investigationId })
      return { id, status }
    },
  }),
]
