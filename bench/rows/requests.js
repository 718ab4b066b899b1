import { startCasemind } from '../casemind.js'
import { forkModule } from '../child.js'
import { percentiles, throughput } from '../measure.js'
import { atLeast, perSecond } from '../report.js'
import { httpClient } from '../wire.js'

/** The cost of a request that does almost nothing. The sides take turns, and the median of three counts. */
export async function* requests({ modelUrl, size }) {
  const casemind = await startCasemind(modelUrl)
  const stock = forkModule('./peers/stock-yoga.js')
  try {
    const sides = [casemind.gql, httpClient(await stock.call('url'))]
    const rates = [[], []]
    for (let round = 0; round < 4; round += 1) {
      for (const [side, gql] of sides.entries())
        rates[side].push(await throughput(size.seconds, 16, () => gql('{ me { id } }')))
    }
    const [ours, bare] = rates.map((rounds) => percentiles(rounds.slice(1)).p50)
    yield {
      work: 'An authenticated `{ me { id } }`',
      ours: perSecond(ours),
      other: `bare Yoga: ${perSecond(bare)}`,
      ...atLeast(ours / bare, 0.5),
    }
  } finally {
    await Promise.all([casemind.close(), stock.stop()])
  }
}
