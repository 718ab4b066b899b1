import { startCasemind } from '../casemind.js'
import { forkModule } from '../child.js'
import { latencies, throughput, timed } from '../measure.js'
import { atLeast, megabytes, perSecond, spread } from '../report.js'

async function peer(name, modelUrl, work) {
  const child = forkModule('./peers/memories.js', { MEM0_TELEMETRY: 'false' })
  return child.call('measure', name, modelUrl, work).finally(child.stop)
}

/** Bulk writes, recall and single writes, beside Mem0 and LangGraph's store. */
export async function* recall({ modelUrl, texts, size }) {
  const stored = texts.range(0, size.records)
  const singles = texts.range(size.records, size.records + size.samples)
  const casemind = await startCasemind(modelUrl)
  const ours = {}
  try {
    await casemind.untilSearchable()
    const loading = await timed(() => casemind.addKnowledge(stored).then(casemind.untilSearchable))
    ours.bulkRate = (1000 * stored.length) / loading
    ours.recall = await latencies(texts.questions(size.samples), casemind.recall)
    ours.write = await latencies(singles, (text) => casemind.addKnowledge([text]))
    ours.writeRate = await throughput(size.seconds, 8, (index) =>
      casemind.addKnowledge([texts.text(2 * size.records + index)]),
    )
    ours.megabytes = casemind.megabytes()
  } finally {
    await casemind.close()
  }
  const mem0 = await peer('mem0', modelUrl, {
    texts: stored,
    singles,
    questions: texts.questions(size.samples / 10),
  })
  const langgraph = await peer('langgraph', modelUrl, {
    texts: stored,
    singles,
    questions: texts.questions(size.samples),
  })

  const work = `Recall top 10 of ${size.records.toLocaleString('en')}`
  yield {
    work,
    ours: spread(ours.recall),
    other: `Mem0: ${spread(mem0.recall)}`,
    ...atLeast(mem0.recall.p50 / ours.recall.p50, 50),
  }
  yield {
    work,
    ours: spread(ours.recall),
    other: `LangGraph: ${spread(langgraph.recall)}`,
    ...atLeast(langgraph.recall.p50 / ours.recall.p50, 2),
  }
  yield {
    work: 'Bulk write until searchable',
    ours: perSecond(ours.bulkRate),
    other: `Mem0: ${perSecond(mem0.bulkRate)}`,
    ...atLeast(ours.bulkRate / mem0.bulkRate, 4),
  }
  yield { work: 'One write', ours: spread(ours.write), other: `Mem0: ${spread(mem0.write)}` }
  yield {
    work: 'Single writes, 8 at a time',
    ours: perSecond(ours.writeRate),
    other: `Mem0, which writes one at a time: ${perSecond(1000 / mem0.write.p50)}`,
  }
  yield {
    work: 'Memory after these',
    ours: megabytes(ours.megabytes),
    other: `Mem0: ${megabytes(mem0.megabytes)}; LangGraph: ${megabytes(langgraph.megabytes)}`,
  }
}
