import { z } from 'zod'
import { Tlp } from '../../generated/prisma/enums.ts'
import { badInput } from '../../platform/errors.ts'
import type { ToolContext } from './tool.ts'

export const caseArgument = {
  investigationId: z.string().optional().describe("The case's id. By default, this conversation's case."),
}

export function caseOf(input: { investigationId?: string | undefined }, context: ToolContext) {
  const investigationId = input.investigationId || context.investigationId
  if (!investigationId) throw badInput('investigationId', 'is needed, as this conversation is about no case.')
  return investigationId
}

/** Checked behind a pipe, which keeps its long pattern out of the schema that the model reads. */
export const instant = z
  .string()
  .describe('ISO 8601 with a zone.')
  .pipe(z.iso.datetime({ offset: true, error: 'must be ISO 8601 with a zone, such as 2026-03-01T09:30:00Z' }))
  .transform((text) => new Date(text))

export const markingArgument = { tlp: z.enum(Tlp).optional() }
