import { z } from 'zod'
import { ActionStatus, EntityType } from '../../generated/prisma/enums.ts'
import { addAction } from '../../investigations/actions.ts'
import { upsertEntity } from '../../investigations/entities/upsert-entity.ts'
import { addHypothesis } from '../../investigations/hypotheses.ts'
import { addTimelineEvent } from '../../investigations/timeline.ts'
import { fraction, sealedText } from '../../platform/input.ts'
import { defineTool, type ToolContext } from './tool.ts'
import { caseArgument, caseOf, instant, markingArgument } from './tool-arguments.ts'

const common = { ...caseArgument, ...markingArgument }

type Add<Input> = (
  services: ToolContext['services'],
  actor: ToolContext['actor'],
  input: Input & { investigationId: string },
  sources: ToolContext['sources'],
) => Promise<{ id: string }>

const addingTool = <Input extends { investigationId?: string | undefined }>(
  name: string,
  description: string,
  input: z.ZodType<Input>,
  add: Add<NoInfer<Input>>,
) =>
  defineTool({
    name,
    description,
    input,
    permission: 'WRITE_TEAM',
    async run(given, context) {
      const investigationId = caseOf(given, context)
      const { id } = await add(
        context.services,
        context.actor,
        { ...given, investigationId },
        context.sources,
      )
      return { id, investigationId }
    },
  })

export const caseWritingTools = [
  addingTool(
    'add_timeline_event',
    "Adds something that happened to a case's timeline.",
    z.object({ occurredAt: instant, description: sealedText(), confidence: fraction.optional(), ...common }),
    addTimelineEvent,
  ),
  addingTool(
    'add_entity',
    'Adds an indicator, host, account or name to a case, or updates it. The type is detected if left out.',
    z.object({
      value: sealedText(),
      type: z.enum(EntityType).optional(),
      threatScore: z.int().min(0).max(100).optional(),
      ...common,
    }),
    upsertEntity,
  ),
  addingTool(
    'add_hypothesis',
    'Adds a possible explanation to a case.',
    z.object({ statement: sealedText(), confidence: fraction.optional(), ...common }),
    addHypothesis,
  ),
  addingTool(
    'add_action',
    'Records a response step in a case, planned or done. It does not carry the step out.',
    z.object({
      description: sealedText(),
      status: z.enum(ActionStatus).optional(),
      outcome: sealedText().optional(),
      ...common,
    }),
    addAction,
  ),
]
