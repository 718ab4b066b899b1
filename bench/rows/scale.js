import { setTimeout as sleep } from 'node:timers/promises'
import { startCasemind } from '../casemind.js'
import { latencies, percentiles, timed } from '../measure.js'
import { atMost, megabytes, ms, spread } from '../report.js'

const PAGE = 'query($after: String) { knowledgeEntries(first: 50, after: $after) { nodes { id content } } }'
const NEAR_THE_END = '{ knowledgeEntries(last: 51) { pageInfo { startCursor } } }'
const OPERATIONS_PER_SECOND = { recall: 8, page: 8, write: 4, ask: 0.5 }

/** A steady stream of reads, writes and questions, sent on time whether or not earlier ones have been answered. */
async function mixedLoad(casemind, { model, texts, size: { soakSeconds, manyRecords } }) {
  await model.call('answerWith', { count: 50 })
  let written = manyRecords
  const operations = {
    recall: () => casemind.recall(texts.freshQuestion()),
    page: () => casemind.gql(PAGE),
    write: () => casemind.addKnowledge([texts.text(written++)]),
    async ask() {
      const runId = await casemind.ask(await casemind.startSession(), texts.freshQuestion())
      await (await casemind.follow(runId, () => {})).ended
    },
  }
  const taken = { recall: [], page: [], write: [], ask: [] }
  const memory = []
  const end = Date.now() + soakSeconds * 1000
  async function repeat(intervalMs, step) {
    const steps = []
    for (; Date.now() < end; await sleep(intervalMs * (0.5 + Math.random()))) steps.push(step())
    await Promise.all(steps)
  }
  await Promise.all([
    repeat(Math.min(5000, soakSeconds * 100), () => memory.push(casemind.megabytes())),
    ...Object.entries(OPERATIONS_PER_SECOND).map(([name, rate]) =>
      repeat(1000 / rate, async () => taken[name].push(await timed(operations[name]))),
    ),
  ])
  const fifth = Math.ceil(memory.length / 5)
  return {
    read: percentiles([...taken.recall, ...taken.page]),
    write: percentiles(taken.write),
    early: percentiles(memory.slice(0, fifth)).p50,
    late: percentiles(memory.slice(-fifth)).p50,
    peak: Math.max(...memory),
  }
}

/** What changes when a store grows tenfold. */
export async function* scale(bench) {
  const { modelUrl, texts, size } = bench
  const [few, many] = [size.records, size.manyRecords].map((count) => count.toLocaleString('en'))
  const casemind = await startCasemind(modelUrl)
  try {
    await casemind.addKnowledge(texts.range(0, size.records)).then(casemind.untilSearchable)
    const small = await latencies(texts.questions(size.samples), casemind.recall)
    await casemind.addKnowledge(texts.range(size.records, size.manyRecords)).then(casemind.untilSearchable)
    const loaded = casemind.megabytes()
    const large = await latencies(texts.questions(size.samples, size.samples), casemind.recall)
    yield {
      work: `Recall at ${many}`,
      ours: spread(large),
      other: `at ${few}: ${spread(small)}`,
      ...atMost(large.p50 / small.p50, 5),
    }

    const repeats = Array.from({ length: size.samples })
    const after = (await casemind.gql(NEAR_THE_END)).pageInfo.startCursor
    const first = await latencies(repeats, () => casemind.gql(PAGE))
    const last = await latencies(repeats, () => casemind.gql(PAGE, { after }))
    yield {
      work: `The last page of ${many} rows`,
      ours: spread(last),
      other: `the first: ${spread(first)}`,
      ...atMost(last.p50 / first.p50, 2),
    }

    const { read, write, early, late, peak } = await mixedLoad(casemind, bench)
    yield {
      work: `Memory at ${many}, over ${size.soakSeconds} s of mixed load`,
      ours: `${megabytes(early)} in the first fifth, ${megabytes(late)} in the last`,
      other: `just after loading: ${megabytes(loaded)}`,
      result: `peak ${megabytes(Math.max(peak, loaded))}`,
      target: 'under 1,200 MB, and within 5% from first to last',
      met: Math.max(peak, loaded) < 1200 && late < early * 1.05,
    }
    yield { work: 'Reads under that load', ours: spread(read), other: 'the alert: p99 over 100 ms' }
    yield { work: 'Writes under that load', ours: spread(write), other: 'the alert: p99 over 50 ms' }

    await casemind.stop()
    const serving = await timed(casemind.start)
    const searchable = await timed(() =>
      casemind.untilSearchable().then(() => casemind.recall(texts.freshQuestion())),
    )
    yield {
      work: `Start-up at ${many}`,
      ours: `serving after ${ms(serving)}, first full recall after ${ms(serving + searchable)}`,
    }
  } finally {
    await casemind.close()
  }
}
