import type { ArgBuilder, InputFieldBuilder } from '@pothos/core'
import type { Actor } from '../../access/actor.ts'
import { OriginType, TlpType } from '../../access/graphql/enums.ts'
import type { Permission } from '../../generated/prisma/enums.ts'
import type { SchemaTypes } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import type { InvestigationServices } from '../investigation-services.ts'

// The parts that the types, inputs and mutations of a case's records have in common.

export type Inputs = InputFieldBuilder<SchemaTypes, 'InputObject'>

const anyOf = (...anyPermission: Permission[]) => ({ anyPermission })

export const READS_CASES = anyOf('READ_TEAM', 'READ_ALL')
export const READS_ENTITIES = anyOf('READ_OWN', 'READ_TEAM', 'READ_ALL')
export const WRITES_CASES = anyOf('WRITE_TEAM')
export const WRITES_ENTITIES = anyOf('WRITE_OWN', 'WRITE_TEAM')

export const newRecordFields = (t: Inputs) => ({
  investigationId: t.id({ required: true, description: 'The case. The caller must be on its team.' }),
  tlp: t.field({
    type: TlpType,
    description: "AMBER by default. The case's marking applies if it is higher.",
  }),
})

export const correctionFields = (t: Inputs) => ({
  id: t.id({ required: true, description: 'The record to change.' }),
  tlp: t.field({ type: TlpType, description: 'A higher marking. A marking is never lowered.' }),
})

export const recordFilterFields = (t: Inputs) => ({
  tlp: t.field({ type: [TlpType], description: 'With exactly one of these markings in effect.' }),
  origin: t.field({ type: [OriginType], description: 'Made in one of these ways.' }),
  authorIds: t.idList({ description: 'Made by one of these users.' }),
  createdFrom: t.field({ type: 'DateTime', description: 'Made at or after this time.' }),
  createdTo: t.field({ type: 'DateTime', description: 'Made at or before this time.' }),
})

export const FILTER_RULE = 'A row must meet every field that is given, and any one value of a list.'

export const idArg = (arg: ArgBuilder<SchemaTypes>, description: string) =>
  arg.id({ required: true, description })

/** Options for an ID field that retracts one record. */
export const retraction = (
  arg: ArgBuilder<SchemaTypes>,
  what: string,
  { anyPermission }: ReturnType<typeof anyOf>,
  retract: (services: InvestigationServices, actor: Actor, id: string) => Promise<string>,
) => ({
  description: `Takes back ${what}. It disappears from lists, search and recall. Returns its id.`,
  authScopes: anyOf(...anyPermission, 'DELETE_ANY'),
  extensions: { audit: 'DELETE' },
  args: { id: idArg(arg, 'The record.') },
  resolve: (_root: unknown, { id }: { id: string }, { app, actor }: Context) => retract(app, actor, id),
})
