// A whole sentence-transformer in a kilobyte: a WordPiece vocabulary, and an ONNX graph that looks each token up.

/** Words of one group mean the same. */
const SYNONYMS = [
  ['phishing', 'lure'],
  ['ransomware', 'extortion'],
  ['dough'],
  ['saturn'],
  ['mortgage'],
  ['goalkeeper'],
]
const SPECIAL = ['[UNK]', '[CLS]', '[SEP]']
const VOCABULARY = [...SPECIAL, ...SYNONYMS.flat()]

const varint = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...varint(number >>> 7)])

/** Protocol Buffers, from [field number, value] pairs. */
const message = (...fields) =>
  Buffer.concat(
    fields.map(([field, value]) =>
      typeof value === 'number'
        ? Buffer.from([field << 3, ...varint(value)])
        : Buffer.from([(field << 3) | 2, ...varint(Buffer.byteLength(value)), ...Buffer.from(value)]),
    ),
  )

function weights() {
  const [FLOAT, INT64] = [1, 7]
  const rows = VOCABULARY.flatMap((word) => SYNONYMS.map((group) => Number(group.includes(word))))
  const data = Buffer.from(Float32Array.from(rows).buffer)
  const table = message([1, VOCABULARY.length], [1, SYNONYMS.length], [2, FLOAT], [8, 'table'], [9, data])
  const lookUp = message([1, 'table'], [1, 'input_ids'], [2, 'last_hidden_state'], [4, 'Gather'])
  const tensor = (name, type) => message([1, name], [2, message([1, message([1, type])])])
  const graph = message(
    [1, lookUp],
    [2, 'tiny'],
    [5, table],
    [11, tensor('input_ids', INT64)],
    [11, tensor('attention_mask', INT64)],
    [12, tensor('last_hidden_state', FLOAT)],
  )
  return message([1, 8], [7, graph], [8, message([2, 13])])
}

const tokenizer = {
  added_tokens: SPECIAL.map((content, id) => ({ id, content, special: true })),
  normalizer: { type: 'BertNormalizer', lowercase: true },
  pre_tokenizer: { type: 'BertPreTokenizer' },
  post_processor: { type: 'BertProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
  decoder: null,
  model: {
    type: 'WordPiece',
    unk_token: '[UNK]',
    continuing_subword_prefix: '##',
    vocab: Object.fromEntries(VOCABULARY.map((word, id) => [word, id])),
  },
}

export const TINY_MODEL = {
  'tokenizer.json': JSON.stringify(tokenizer),
  'tokenizer_config.json': '{}',
  'onnx/model_quantized.onnx': weights(),
}
