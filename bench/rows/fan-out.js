import { setTimeout as sleep } from 'node:timers/promises'
import { startCasemind } from '../casemind.js'
import { forkModule } from '../child.js'
import { timed } from '../measure.js'
import { atLeast, perSecond } from '../report.js'
import { subscribe } from '../wire.js'

const TOKEN_LENGTH = 'token '.length

/** The time from the first token's release until every subscriber holds them all. */
async function deliver({ subscribers, tokens }, follow, release) {
  let [received, messages, finish] = [0, 0]
  const delivered = new Promise((resolve) => {
    finish = resolve
  })
  function count({ text }) {
    if (!text) return
    messages += 1
    received += text.length / TOKEN_LENGTH
    if (received === subscribers * tokens) finish()
  }
  const streams = []
  for (let opened = 0; opened < subscribers; opened += 1) streams.push(await follow(count))
  // graphql-ws does not acknowledge a subscription, so give the last ones time to start.
  await sleep(1500)
  const cut = Promise.all(streams.map(({ ended }) => ended))
  const elapsed = await timed(() => release().then(() => Promise.race([delivered, cut])))
  for (const stream of streams) stream.close()
  if (received !== subscribers * tokens) throw new Error(`Only ${received} tokens arrived.`)
  return { tokens: (1000 * received) / elapsed, messages: (1000 * messages) / elapsed }
}

const secondOf = async (round) => (await round()) && round()

export async function* fanOut({ model, modelUrl, size }) {
  const casemind = await startCasemind(modelUrl)
  const ours = await secondOf(async () => {
    await model.call('answerWith', { count: size.tokens, wait: true })
    const runId = await casemind.ask(await casemind.startSession(), 'Stream to everybody.')
    return deliver(
      size,
      (count) => casemind.follow(runId, count),
      () => model.call('release'),
    )
  }).finally(casemind.close)

  const stock = forkModule('./peers/stock-yoga.js')
  const url = await stock.call('url')
  const theirs = await secondOf(() =>
    deliver(
      size,
      (count) => subscribe(url, '', { query: 'subscription { tokens { text } }' }, count),
      () => stock.call('publish', size.tokens),
    ),
  ).finally(stock.stop)

  yield {
    work: `Token fan-out to ${size.subscribers} subscribers`,
    ours: `${perSecond(ours.tokens)}, in ${perSecond(ours.messages)} messages`,
    other: `stock Yoga and graphql-ws: ${perSecond(theirs.tokens)}`,
    ...atLeast(ours.tokens / theirs.tokens, 2),
  }
}
