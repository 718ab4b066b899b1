import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import fc from 'fast-check'
import { fitContext } from '#src/conversations/fit-context.js'
import { startServer } from '../support/server.js'
import { actorOf, assistant, calling, chatter, PROMPT_MESSAGE, result, user } from './operations.js'

const server = await startServer()
after(server.close)
const { admin } = await server.tenant()
const actor = await actorOf(server, admin)

const FIT = `query($input: FitContextInput!) { fitContext(input: $input) {
  summary summaryFits tokens action counts { kept cut summarised dropped } messages { ${PROMPT_MESSAGE} }
} }`
const COUNT = `query($input: CountTokensInput!) {
  countTokens(input: $input) { tokens exact model encoding contextLimit remaining }
}`
const fit = (input) => admin.gql(FIT, { input })
const count = (input) => admin.gql(COUNT, { input })
const SYSTEM = { role: 'SYSTEM', content: 'You help a security team.' }

function assertCallsWhole(messages) {
  const called = messages.flatMap(({ toolCalls }) => toolCalls.map(({ id }) => id))
  assert.deepEqual(messages.flatMap(({ toolCallId }) => toolCallId ?? []).sort(), called.sort())
}

const orRefused = (promise) =>
  promise.catch((error) => assert.equal(error.code, 'BAD_USER_INPUT', error.stack))

test('a history that fits comes back unchanged, at the cost that countTokens gives', async () => {
  const messages = [SYSTEM, ...chatter(4), calling('a'), result('a', 'A')]
  const fitted = await fit({ messages, maxTokens: 1000, summarise: true })
  assert.deepEqual([fitted.action, fitted.summary, fitted.counts.kept], ['UNCHANGED', null, 7])
  assert.equal(fitted.tokens, (await count({ messages })).tokens)
})

test('trimming keeps the instructions and the newest messages, and counts the rest', async () => {
  const said = chatter(30)
  const { messages, action, counts, tokens } = await fit({ messages: [SYSTEM, ...said], maxTokens: 120 })
  assert.deepEqual(
    messages.map(({ content }) => content),
    [SYSTEM, ...said.slice(counts.dropped)].map(({ content }) => content),
  )
  assert.deepEqual([action, counts.kept + counts.dropped], ['TRIMMED', 31])
  assert.ok(tokens <= 120 && tokens > 95)
})

test('at every budget, parallel calls and their results stay or go together', async () => {
  const messages = [
    SYSTEM,
    user('Look up both addresses.'),
    calling('a', 'b', 'c'),
    result('b', 'Example Hosting, registered last week'),
    result('a', 'Example Transit'),
    result('c', 'No record'),
    assistant('One of them is new.'),
    user('And the domain?'),
    calling('d', 'e'),
    result('d', 'Parked, and with no mail server of its own since the spring'),
    result('e', ''),
  ]
  const { tokens } = await count({ messages })
  const sizes = new Set()
  for (let maxTokens = 1; maxTokens <= tokens; maxTokens++) {
    const fitted = await orRefused(fitContext(server.services, actor, { messages, maxTokens }))
    sizes.add(fitted?.messages.length)
    if (!fitted) continue
    assertCallsWhole(fitted.messages)
    assert.ok(fitted.tokens <= maxTokens)
  }
  assert.deepEqual([...sizes], [undefined, 5, 6, 10, 11])
})

test('a question or a tool result over the budget is cut with a mark, and never inside an address', async () => {
  const long = 'seen 203.0.113.157 again '.repeat(500)
  const histories = [
    [user(long)],
    [user('Why?'), calling('a'), result('a', long)],
    [calling('a'), result('a', long), assistant('Often.'), user('Why?')],
  ]
  for (const [at, messages] of histories.entries()) {
    const fitted = await fit({ messages, maxTokens: 200 + at })
    assert.deepEqual(fitted.counts, { kept: messages.length, cut: 1, summarised: 0, dropped: 0 })
    assert.ok(fitted.messages.some(({ content }) => /(seen|157|again) \[… cut to fit\]$/.test(content)))
    assert.ok(fitted.tokens <= 200 + at && fitted.tokens > 180)
  }
  const error = await admin.fails('BAD_USER_INPUT', FIT, { input: { messages: [user(long)], maxTokens: 6 } })
  assert.deepEqual(error.issues[0].path, ['maxTokens'])
})

test('`keep` holds on to the newest messages, cutting them if it must', async () => {
  const messages = Array.from({ length: 6 }, () => user('word '.repeat(100)))
  assert.equal((await fit({ messages, maxTokens: 150 })).counts.kept, 1)
  assert.deepEqual((await fit({ messages, maxTokens: 150, keep: 3 })).counts, {
    kept: 3,
    cut: 3,
    summarised: 0,
    dropped: 3,
  })
})

test('a summary is carried on from call to call, as a field or inside the messages', async () => {
  const finding = user('We blocked 198.51.100[.]7:8080 at 14:05 UTC.')
  const first = await fit({ messages: [SYSTEM, finding, ...chatter(30)], maxTokens: 300, summarise: true })
  assert.deepEqual([first.action, first.messages[1].name, first.summaryFits], ['SUMMARISED', 'summary', true])
  assert.equal(first.counts.kept + first.counts.summarised, 32)

  const more = [user('CVE-2024-3094 applies.'), ...chatter(30, 30)]
  for (const input of [
    { messages: more, summary: first.summary },
    { messages: [...first.messages, ...more] },
  ]) {
    const next = await fit({ ...input, maxTokens: 300, summarise: true })
    for (const detail of ['198.51.100[.]7:8080', '14:05 UTC', 'CVE-2024-3094'])
      assert.ok(next.summary.includes(detail), detail)
    assert.equal(next.messages.filter(({ name }) => name === 'summary').length, 1)
    assert.doesNotMatch(next.summary, /untrusted/)
  }
})

test('more indicators than the budget holds are all in the summary, and its copy is said to be cut', async () => {
  const addresses = Array.from({ length: 200 }, (_, n) => `192.0.2.${n + 1}`)
  const messages = [user(addresses.join(' ')), ...chatter(6), user('Which first?')]
  const fitted = await fit({ messages, maxTokens: 200, summarise: true })
  assert.deepEqual(fitted.summary.match(/192\.0\.2\.\d+/g), addresses)
  assert.deepEqual([fitted.summaryFits, fitted.messages.at(-1).content], [false, 'Which first?'])
  assert.ok(fitted.tokens <= 200)
})

test('any history fits any budget, with every message accounted for and no address lost', async () => {
  const words = fc.oneof(
    fc.lorem({ maxCount: 60 }),
    fc.string({ unit: 'binary', maxLength: 60 }).map((text) => `x${text}`),
  )
  const step = fc.record({
    text: words,
    host: fc.integer({ min: 1, max: 254 }),
    calls: fc.nat(3),
    fromUser: fc.boolean(),
  })
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 12 }),
    fc.integer({ min: 1, max: 700 }),
    fc.boolean(),
    async (steps, maxTokens, summarise) => {
      const messages = steps.flatMap(({ text, host, calls, fromUser }, at) => {
        const content = `192.0.2.${host} and ${text}`
        const ids = Array.from({ length: calls }, (_, n) => `c${at}x${n}`)
        return calls
          ? [calling(...ids), ...ids.map((id) => result(id, content))]
          : [(fromUser ? user : assistant)(content)]
      })
      const fitted = await orRefused(fitContext(server.services, actor, { messages, maxTokens, summarise }))
      if (!fitted) return
      const { kept, dropped, summarised, cut } = fitted.counts
      assert.ok(fitted.tokens <= maxTokens)
      assert.equal(kept + dropped + summarised, messages.length)
      assertCallsWhole(fitted.messages)
      if (!summarise || cut) return
      const held = new Set(
        [fitted.summary, ...fitted.messages.map(({ content }) => content)].join(' ').match(/192\.0\.2\.\d+/g),
      )
      for (const { host } of steps) assert.ok(held.has(`192.0.2.${host}`))
    },
  )
  await fc.assert(property, { seed: 4, numRuns: 150 })
})

test("countTokens counts with the model's vocabulary, and gives its limit", async () => {
  assert.deepEqual(await count({ text: 'hello world', model: 'gpt-4' }), {
    tokens: 2,
    exact: true,
    model: 'gpt-4',
    encoding: 'cl100k_base',
    contextLimit: 8192,
    remaining: 8190,
  })
  const unknown = await count({ text: '', model: 'house-model' })
  assert.deepEqual([unknown.tokens, unknown.exact, unknown.contextLimit], [0, false, null])
  await admin.fails('BAD_USER_INPUT', COUNT, { input: {} })
})

test('more text than any model reads is refused, naming its field', async () => {
  const long = 'word '.repeat(200_000)
  for (const input of [{ text: long.repeat(11) }, { messages: Array(11).fill(user(long)) }]) {
    const { issues } = await admin.fails('BAD_USER_INPUT', COUNT, { input })
    assert.deepEqual(issues[0].path, Object.keys(input))
  }
})

test('an approximate count is near the exact one, on prose, hashes and Japanese', async () => {
  const texts = [
    'The analyst reviewed the authentication logs, and found that nobody had signed in overnight.',
    '{"src":"203.0.113.57","sha256":"9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"}',
    '不審なログインを検出しました。担当者に連絡してください。',
  ]
  for (const text of texts) {
    const [exact, rough] = await Promise.all([count({ text }), count({ text, approximate: true })])
    assert.equal(rough.exact, false)
    assert.ok(Math.abs(rough.tokens / exact.tokens - 1) < 0.3, `${rough.tokens} for ${exact.tokens}: ${text}`)
  }
})

test('any text is counted and fitted', async () => {
  for (const text of ['<|endoftext|>', 'a\0b', 'half \ud83d pair', '🕵️‍♀️🔥', '不審なログイン']) {
    assert.ok((await count({ text })).tokens > 1)
    const fitted = await fit({
      messages: [user(text), user(text.repeat(300))],
      maxTokens: 150,
      summarise: true,
    })
    assert.ok(fitted.tokens <= 150 && fitted.messages.at(-1).content.startsWith(text))
  }
})
