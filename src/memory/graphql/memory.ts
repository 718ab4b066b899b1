import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import type { MemoryTier } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { searchArgs } from '../../investigations/graphql/search-args.ts'
import { searchFilter } from '../../investigations/lists/search-filter.ts'
import { anyOf } from '../../platform/database/database.ts'
import { id } from '../../platform/input.ts'
import { type Consolidation, consolidateOwnMemories } from '../personal/consolidate.ts'
import { memoryKind, notesOf } from '../personal/memory-kind.ts'
import { forgetMemory, remember, updateMemory } from '../personal/notes.ts'

const MemoryTierType = enumType<MemoryTier>('MemoryTier', 'How long a memory is kept.', {
  SHORT_TERM: 'Lately learned from a message. Consolidation promotes it or drops it.',
  LONG_TERM: 'Stored on purpose, or promoted for being important or often recalled.',
})

const MemoryType = builder.prismaObject('Memory', {
  description: "Something remembered for one user. Nobody else's queries return it, whatever their role.",
  interfaces: [RecordType],
  fields: (t) => ({
    content: t.string(sealedField(memoryKind, 'What is remembered.', (text) => text.content)),
    importance: t.exposeFloat('importance', { description: 'Its weight in recall, from 0 to 1.' }),
    tier: t.expose('tier', { type: MemoryTierType, description: 'How long it is kept.' }),
    learned: t.boolean({
      description:
        'True if it was taken from a message. One that the user stored or corrected is never dropped.',
      resolve: (row) => row.messageId !== null,
    }),
    accessCount: t.exposeInt('accessCount', { description: 'How often it has been recalled or said again.' }),
  }),
})

const memoryList = defineList({
  model: 'Memory',
  node: MemoryType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was stored or said' },
    IMPORTANCE: { column: 'importance', type: 'number', by: 'importance' },
    ACCESS_COUNT: { column: 'accessCount', type: 'number', by: 'how often it has been recalled' },
  },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['tier', 'origin'],
})

builder.queryFields((t) => ({
  memory: t.field({
    type: MemoryType,
    nullable: true,
    description: "One of the caller's memories. Null for any other id.",
    authScopes: { permission: 'READ_OWN' },
    args: { id: t.arg.id({ required: true, description: "The memory's id." }) },
    resolve: async (_root, args, { app, db, actor }) => {
      await app.accessCounter.flush(actor.tenantId)
      return db.memory.findFirst({ where: { AND: notesOf(actor), id: id.parse(args.id) } })
    },
  }),
  memories: t.field({
    type: memoryList.connection,
    description: "The caller's own memories.",
    authScopes: { permission: 'READ_OWN' },
    args: {
      ...memoryList.args(t.arg),
      ...searchArgs(t.arg, 'what is remembered'),
      tier: t.arg({ type: [MemoryTierType], description: 'Only memories in one of these tiers.' }),
    },
    resolve: async (_root, args, context) => {
      const { app, actor } = context
      await app.accessCounter.flush(actor.tenantId)
      const holding = await searchFilter(app, actor, args, { model: 'Memory' })
      return memoryList.page(context, args, { AND: [notesOf(actor), holding], tier: anyOf(args.tier) })
    },
  }),
}))

const RememberInput = builder.inputType('RememberInput', {
  description: 'A new personal memory.',
  fields: (t) => ({
    content: t.string({ required: true, description: 'What to remember.' }),
    importance: t.float({ description: 'Its weight in recall, from 0 to 1. 0.7 by default.' }),
    tlp: t.field({ type: TlpType, description: 'AMBER by default.' }),
    investigationId: t.id({ description: 'A case that it is about. Reading it then needs that case.' }),
  }),
})

const UpdateMemoryInput = builder.inputType('UpdateMemoryInput', {
  description: 'A correction to a memory. What is left out stays as it is.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The memory to correct.' }),
    content: t.string({ description: 'The new text.' }),
    importance: t.float({ description: 'From 0 to 1.' }),
    tlp: t.field({ type: TlpType, description: 'A marking can be raised, never lowered.' }),
  }),
})

const ConsolidationType = builder.objectRef<Consolidation>('Consolidation').implement({
  description: 'What consolidation did with learned memories.',
  fields: (t) => ({
    promoted: t.exposeInt('promoted', { description: 'Moved to the long term.' }),
    merged: t.exposeInt('merged', { description: 'Folded into another that says the same.' }),
    dropped: t.exposeInt('dropped', { description: 'Removed. The messages that they came from stay.' }),
  }),
})

builder.mutationFields((t) => ({
  remember: t.field({
    type: MemoryType,
    description:
      'Stores a long-term memory for the caller. The same text again returns the same memory. LIMIT_EXCEEDED once the tier is full of memories stored on purpose.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: RememberInput, required: true, description: 'The memory.' }) },
    resolve: (_root, { input }, { app, actor }) => remember(app, actor, input),
  }),
  updateMemory: t.field({
    type: MemoryType,
    description: 'Corrects a memory. A learned one becomes long-term, as if stored on purpose.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: UpdateMemoryInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => updateMemory(app, actor, input),
  }),
  forgetMemory: t.id({
    description: 'Removes a memory for good, and gives its id. A message that it was learned from stays.',
    authScopes: { permission: 'WRITE_OWN' },
    extensions: { audit: 'DELETE' },
    args: { id: t.arg.id({ required: true, description: 'The memory.' }) },
    resolve: (_root, args, { app, actor }) => forgetMemory(app, actor, args.id),
  }),
  consolidateMemories: t.field({
    type: ConsolidationType,
    description: "Merges, promotes or drops each of the caller's short-term memories now, however new it is.",
    authScopes: { permission: 'WRITE_OWN' },
    resolve: (_root, _args, { app, actor }) => consolidateOwnMemories(app, actor),
  }),
}))
