import { z } from 'zod'
import { RecordType } from '../../access/graphql/record.ts'
import type { Memory } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { memoryKind } from '../personal/memory-kind.ts'
import { EXPERTISE_LEVELS, type ExpertiseLevel } from '../personal/notice-traits.ts'
import { deleteTrait, setExpertise, setPreference, traitsOf } from '../personal/profile.ts'

const ExpertiseLevelType = enumType<ExpertiseLevel>('ExpertiseLevel', 'How well someone knows a topic.', {
  NOVICE: 'New to it, and helped by explanations.',
  COMPETENT: 'Works with it.',
  EXPERT: 'Knows it deeply, and needs no background.',
})

const keyOf = (row: Memory, _args: object, { actor }: Context) => memoryKind.open(actor.seal, row).key ?? ''

const learned = {
  description: 'True if it was taken from a message. Learning never replaces what the user has set.',
  resolve: (row: Memory) => row.messageId !== null,
}

const PreferenceType = builder.objectRef<Memory>('Preference').implement({
  description: 'How a user wants the assistant to work. It goes into their contexts.',
  interfaces: [RecordType],
  fields: (t) => ({
    key: t.string({ description: 'What it is about, such as `answer format`.', resolve: keyOf }),
    value: t.string({
      description: 'What the user wants, such as `bullet points`.',
      resolve: (row, _args, { actor }) => memoryKind.open(actor.seal, row).content,
    }),
    learned: t.boolean(learned),
  }),
})

const ExpertiseType = builder.objectRef<Memory>('Expertise').implement({
  description: 'How well a user knows one topic. It goes into their contexts.',
  interfaces: [RecordType],
  fields: (t) => ({
    topic: t.string({ description: 'Such as `memory forensics`.', resolve: keyOf }),
    level: t.field({
      type: ExpertiseLevelType,
      description: 'How well they know it.',
      resolve: (row, _args, { actor }) =>
        z.enum(EXPERTISE_LEVELS).parse(memoryKind.open(actor.seal, row).content),
    }),
    learned: t.boolean(learned),
  }),
})

builder.queryFields((t) => ({
  myPreferences: t.field({
    type: [PreferenceType],
    description: "The caller's preferences, one for each key: those set, then those learned.",
    authScopes: { permission: 'READ_OWN' },
    resolve: (_root, _args, { db, actor }) => traitsOf(db, actor, ['PREFERENCE']),
  }),
  myExpertise: t.field({
    type: [ExpertiseType],
    description: "The caller's expertise, one for each topic: what was set, then what was learned.",
    authScopes: { permission: 'READ_OWN' },
    resolve: (_root, _args, { db, actor }) => traitsOf(db, actor, ['EXPERTISE']),
  }),
}))

const SetPreferenceInput = builder.inputType('SetPreferenceInput', {
  description: 'A preference of the caller.',
  fields: (t) => ({
    key: t.string({
      required: true,
      description: 'Any name of up to 100 characters. Letter case is ignored.',
    }),
    value: t.string({ required: true, description: 'Up to 1,000 characters.' }),
  }),
})

const SetExpertiseInput = builder.inputType('SetExpertiseInput', {
  description: "The caller's level in one topic.",
  fields: (t) => ({
    topic: t.string({ required: true, description: 'Up to 100 characters. Letter case is ignored.' }),
    level: t.field({ type: ExpertiseLevelType, required: true, description: 'How well they know it.' }),
  }),
})

builder.mutationFields((t) => ({
  setPreference: t.field({
    type: PreferenceType,
    description: 'Sets a preference, in place of any earlier one with its key.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: SetPreferenceInput, required: true, description: 'The preference.' }) },
    resolve: (_root, { input }, { app, actor }) => setPreference(app, actor, input),
  }),
  deletePreference: t.boolean({
    description: 'Removes a preference, set or learned. False if there was none.',
    authScopes: { permission: 'WRITE_OWN' },
    extensions: { audit: 'DELETE' },
    args: { key: t.arg.string({ required: true, description: "The preference's key." }) },
    resolve: (_root, { key }, { app, actor }) => deleteTrait(app, actor, 'PREFERENCE', key),
  }),
  setExpertise: t.field({
    type: ExpertiseType,
    description: "Sets the caller's level in a topic, in place of any earlier one.",
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: SetExpertiseInput, required: true, description: 'The topic and level.' }) },
    resolve: (_root, { input }, { app, actor }) => setExpertise(app, actor, input),
  }),
  deleteExpertise: t.boolean({
    description: 'Removes a topic, set or learned. False if there was none.',
    authScopes: { permission: 'WRITE_OWN' },
    extensions: { audit: 'DELETE' },
    args: { topic: t.arg.string({ required: true, description: 'The topic.' }) },
    resolve: (_root, { topic }, { app, actor }) => deleteTrait(app, actor, 'EXPERTISE', topic),
  }),
}))
