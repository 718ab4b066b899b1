import { startCasemind } from '../casemind.js'
import { percentiles, timed } from '../measure.js'
import { ms, perSecond, spread } from '../report.js'

const TOKEN_INTERVAL_MS = 20

/** When each token of one answer arrived, counted from the moment of asking. */
async function arrivals(casemind, question, onFirst) {
  const sessionId = await casemind.startSession()
  const start = performance.now()
  const moments = []
  const { ended } = await casemind.follow(await casemind.ask(sessionId, question), ({ text }) => {
    if (text && moments.push(performance.now() - start) === 1) onFirst?.()
  })
  await ended
  return moments
}

const gapsIn = (moments) => percentiles(moments.slice(1).map((moment, index) => moment - moments[index]))

/** Streams from a server that embeds with the real local model. */
export async function* streaming({ model, modelUrl, texts, size }) {
  const casemind = await startCasemind(modelUrl, { CASEMIND_EMBEDDINGS: 'local' })
  try {
    await casemind.untilSearchable()
    const embedding = await timed(() =>
      casemind.addKnowledge(texts.range(0, size.samples * 2)).then(casemind.untilSearchable),
    )
    yield {
      work: 'The local embedding model',
      ours: `${perSecond((2000 * size.samples) / embedding)} texts, written until searchable`,
    }

    await model.call('answerWith', { count: 1 })
    const firsts = []
    for (const question of texts.questions(size.samples / 5))
      firsts.push((await arrivals(casemind, question))[0])
    yield {
      work: 'From `ask` to the first token of an instant model',
      ours: spread(percentiles(firsts.slice(1))),
    }

    await model.call('answerWith', {
      count: (size.seconds * 4000) / TOKEN_INTERVAL_MS,
      intervalMs: TOKEN_INTERVAL_MS,
    })
    const idle = gapsIn(await arrivals(casemind, texts.freshQuestion()))
    const investigationId = await casemind.openCase()
    let importing
    const busy = gapsIn(
      await arrivals(casemind, texts.freshQuestion(), () => {
        importing = casemind.importTimeline(investigationId, texts.range(0, size.records))
      }),
    )
    await importing
    yield {
      work: `Gaps between tokens during an import of ${size.records.toLocaleString('en')} events`,
      ours: spread(busy),
      other: `idle: ${spread(idle)}`,
      result: `${ms(busy.p99 - idle.p99)} more at p99`,
      target: 'at most 50 ms more',
      met: busy.p99 - idle.p99 <= 50,
    }
  } finally {
    await casemind.close()
  }
}
