import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import type { Permission, Role, Tlp } from '../../generated/prisma/enums.ts'
import type { ToolOffer } from '../../models/chat/chat-types.ts'
import { StartupError } from '../../platform/config.ts'
import { parseInput } from '../../platform/input.ts'
import type { PrivacyServices } from '../../privacy/privacy-services.ts'

interface FoundRecord extends RecordRef {
  text: string
}

export interface ToolContext {
  /** In a run, whatever is written through these takes the marking of what the model has read. */
  services: PrivacyServices
  /** The person asking, with the origin ASSISTANT. */
  actor: Actor
  /** The session's case, if it has one. */
  investigationId: string | null
  callId: string
  signal: AbortSignal
  /** The records that the model has read so far. */
  sources: RecordRef[]
  /**
   * Pass every record that the tool is about to return, and return only those that come back. Each
   * becomes a source of the answer, and gets its marking and the number that the model cites it by.
   */
  cite<Found extends FoundRecord>(records: Found[]): Promise<(Found & { tlp: Tlp; number?: number })[]>
}

interface Terms {
  /** Up to 64 letters, digits, underscores and hyphens. */
  name: string
  /** Tells the model when to use the tool. */
  description: string
  /** A tool that changes nothing. Any other waits for approval, unless `needsApproval` is false. */
  readOnly?: boolean
  needsApproval?: boolean
  /** Who is offered the tool and may call it. By default, anyone who may ask. */
  permission?: Permission
  roles?: readonly Role[]
}

export interface ToolDefinition<Input> extends Terms {
  input: z.ZodType<Input>
  /** Returns text or any JSON value. The model reads the message of a CasemindError, and of no other error. */
  run(input: Input, context: ToolContext): unknown
}

export interface Tool extends Terms, ToolOffer {
  /** Throws if the call cannot be made, so that nobody is asked to approve it. */
  prepare(input: unknown): (context: ToolContext) => Promise<unknown>
}

export function defineTool<Input>({ input, run, ...terms }: ToolDefinition<Input>): Tool {
  const { $schema: _dialect, ...parameters } = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' })
  if (!/^[\w-]{1,64}$/.test(terms.name))
    throw new StartupError(
      `The tool name "${terms.name}" must be 1 to 64 letters, digits, underscores or hyphens.`,
    )
  if (parameters.type !== 'object')
    throw new StartupError(`The input of the tool ${terms.name} must be an object.`)
  return {
    needsApproval: !terms.readOnly,
    ...terms,
    parameters,
    prepare(given) {
      const parsed = parseInput(input, given)
      return async (context) => run(parsed, context)
    },
  }
}

export const mayUse = (actor: Actor, { permission, roles }: Pick<Tool, 'permission' | 'roles'>) =>
  (!permission || actor.permissions.has(permission)) && (!roles || roles.includes(actor.role))
