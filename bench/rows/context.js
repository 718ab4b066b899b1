import { startCasemind } from '../casemind.js'
import { latencies } from '../measure.js'
import { atMost, spread } from '../report.js'

const CONTEXT = 'query($input: ContextInput!) { context(input: $input) { text tokens } }'

async function contextAt(events, { modelUrl, texts, size }) {
  const casemind = await startCasemind(modelUrl)
  try {
    const investigationId = await casemind.openCase()
    await casemind.importTimeline(investigationId, texts.range(0, events)).then(casemind.untilSearchable)
    return await latencies(texts.questions(size.samples / 2), (query) =>
      casemind.gql(CONTEXT, { input: { query, investigationId } }),
    )
  } finally {
    await casemind.close()
  }
}

export async function* context(bench) {
  const { records } = bench.size
  const small = await contextAt(records / 10, bench)
  const large = await contextAt(records, bench)
  yield {
    work: `\`context\` on a case of ${records.toLocaleString('en')} events`,
    ours: spread(large),
    other: `on ${(records / 10).toLocaleString('en')}: ${spread(small)}`,
    ...atMost(large.p50 / small.p50, 2),
  }
}
