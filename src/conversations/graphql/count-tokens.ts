import { builder } from '../../graphql/builder.ts'
import { measureTokens, type TokenCount } from '../measure-tokens.ts'
import { MODEL_ARGUMENT } from '../token-input.ts'
import { MessageInput } from './message.ts'

const TokenCountType = builder.objectRef<TokenCount>('TokenCount').implement({
  description: 'What some text costs a model.',
  fields: (t) => ({
    tokens: t.exposeInt('tokens', {
      description: 'The count. Each message and each tool call adds 4 for its framing.',
    }),
    exact: t.exposeBoolean('exact', {
      description:
        "False when asked to approximate, and for a model that is not OpenAI's, whose vocabulary differs.",
    }),
    model: t.exposeString('model', {
      nullable: true,
      description: 'Null when none was named or configured.',
    }),
    encoding: t.exposeString('encoding', {
      nullable: true,
      description: 'The vocabulary, such as `o200k_base`. Null for an approximation.',
    }),
    contextLimit: t.exposeInt('contextLimit', {
      nullable: true,
      description: "The model's context window. Null for a model that is not known.",
    }),
    remaining: t.exposeInt('remaining', {
      nullable: true,
      description: 'The window less the count: negative when the text does not fit.',
    }),
  }),
})

const CountTokensInput = builder.inputType('CountTokensInput', {
  description: 'Text, messages or both.',
  fields: (t) => ({
    text: t.string({
      description: 'Plain text. A control token such as `<|endoftext|>` counts as its characters.',
    }),
    messages: t.field({
      type: [MessageInput],
      description: 'Messages, counted as `fitContext` counts them.',
    }),
    model: t.string({ description: MODEL_ARGUMENT }),
    approximate: t.boolean({ description: 'Estimates without a tokenizer.' }),
  }),
})

builder.queryField('countTokens', (t) =>
  t.field({
    type: TokenCountType,
    description: "Counts tokens, and gives the model's context limit. Nothing is stored.",
    authScopes: { signedIn: true },
    extensions: { audit: false },
    args: { input: t.arg({ type: CountTokensInput, required: true, description: 'What to count.' }) },
    resolve: (_root, { input }, { app }) => measureTokens(app, input),
  }),
)
