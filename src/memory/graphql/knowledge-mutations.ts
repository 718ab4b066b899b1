import type { InputFieldBuilder } from '@pothos/core'
import { TlpType } from '../../access/graphql/enums.ts'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import { KnowledgeTypeType } from '../../recall/graphql/enums.ts'
import { addKnowledge, MAX_ENTRIES_PER_CALL } from '../knowledge/add-knowledge.ts'
import { deleteKnowledge, updateKnowledge } from '../knowledge/change-knowledge.ts'
import { KnowledgeObject } from './knowledge.ts'

export const newKnowledgeFields = (t: InputFieldBuilder<SchemaTypes, 'InputObject'>) => ({
  type: t.field({ type: KnowledgeTypeType, required: true, description: 'What it is about.' }),
  content: t.string({ required: true, description: 'The text. A long one is searched passage by passage.' }),
  title: t.string({ description: 'A heading, which is searched with the text.' }),
  source: t.string({ description: 'Where it came from, in words. Citations show it.' }),
  confidence: t.float({ description: 'How sure you are, from 0 to 1. 0.8 by default.' }),
  importance: t.float({ description: 'Its weight in recall, from 0 to 1. 0.5 by default.' }),
  tags: t.stringList({ description: 'Labels to filter by. They are not sealed.' }),
  tlp: t.field({ type: TlpType, description: 'AMBER by default.' }),
  expiresAt: t.field({ type: 'DateTime', description: 'When it stops being true. Never by default.' }),
})

const KnowledgeInput = builder.inputType('KnowledgeInput', {
  description: 'A new piece of knowledge.',
  fields: newKnowledgeFields,
})

const UpdateKnowledgeInput = builder.inputType('UpdateKnowledgeInput', {
  description: 'A change to an entry. What is left out stays as it is.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The entry to change.' }),
    type: t.field({ type: KnowledgeTypeType, description: 'What it is about.' }),
    content: t.string({ description: 'The new text.' }),
    title: t.string({ description: 'The new heading. Null removes it.' }),
    source: t.string({ description: 'Where it came from. Null removes it.' }),
    confidence: t.float({ description: 'From 0 to 1.' }),
    importance: t.float({ description: 'From 0 to 1.' }),
    tags: t.stringList({ description: 'Replaces all of its labels.' }),
    tlp: t.field({ type: TlpType, description: 'A marking can be raised, never lowered.' }),
    expiresAt: t.field({ type: 'DateTime', description: 'A time in the future. Null removes the expiry.' }),
  }),
})

builder.mutationFields((t) => ({
  addKnowledge: t.field({
    type: [KnowledgeObject],
    description:
      "Adds to the organisation's knowledge, with one result per entry, in order. An entry with the type, title and content of a stored one returns that one, and can only raise its marking or put off its expiry.",
    authScopes: { permission: 'WRITE_TEAM' },
    args: {
      entries: t.arg({
        type: [KnowledgeInput],
        required: true,
        description: `At most ${MAX_ENTRIES_PER_CALL}.`,
      }),
    },
    resolve: (_root, args, { app, actor }) => addKnowledge(app, actor, args),
  }),
  updateKnowledge: t.field({
    type: KnowledgeObject,
    description:
      "Corrects the caller's own entry or proposal. A published entry needs WRITE_TEAM, and another author's also REVIEW_KNOWLEDGE.",
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM'] },
    args: { input: t.arg({ type: UpdateKnowledgeInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateKnowledge(app, actor, input),
  }),
  deleteKnowledge: t.id({
    description:
      'Retracts an entry, so that nobody lists or recalls it, and gives its id. For whoever may update it, or has DELETE_ANY.',
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM', 'DELETE_ANY'] },
    extensions: { audit: 'DELETE' },
    args: { id: t.arg.id({ required: true, description: 'The entry.' }) },
    resolve: (_root, { id }, { app, actor }) => deleteKnowledge(app, actor, id),
  }),
}))
