import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { createClient } from '#src/platform/redis/create-client.js'
import {
  backplaneSuite,
  collect,
  never,
  numbers,
  openPair,
  plainCodec,
  write,
} from '../platform/backplane-suite.js'
import { eventually } from '../support/eventually.js'
import { startRedis, startRedisCluster, startTlsRedis } from './servers/redis.js'

const [plain, tls, cluster] = await Promise.all([startRedis(), startTlsRedis(), startRedisCluster()])
after(() => Promise.all([plain, tls, cluster].map((server) => server.remove())))

backplaneSuite('Redis with TLS and a password', () => ({
  REDIS_URL: tls.url,
  CASEMIND_REDIS_CA_FILE: tls.caFile,
}))
backplaneSuite('Redis Cluster', () => ({ REDIS_URL: cluster.url }))

async function pairOn(t, url, environment) {
  const pair = await openPair({ REDIS_URL: url, CASEMIND_REDIS_TIMEOUT: '2s', ...environment })
  t.after(pair.close)
  return pair
}

const untilDegraded = ({ here, there }, expected) =>
  eventually(() => assert.deepEqual([here.degraded(), there.degraded()], [expected, expected]))

describe('a backplane on Redis', () => {
  it('holds two connections, however many readers it serves', async (t) => {
    const { here, there } = await pairOn(t, plain.url)
    const readers = numbers(1, 200).map((index) =>
      there.events.read(`s${index % 50}`, 0, new AbortController().signal),
    )
    await Promise.all(readers.map((reader) => reader.next()))
    assert.equal((await plain.cli('client', 'list')).match(/name=casemind/g).length, 4)
    for (const index of numbers(0, 49)) write(here, `s${index}`, 1, 2, true)
    for (const { seqs } of await Promise.all(readers.map(collect))) assert.deepEqual(seqs, [1, 2])
  })

  it('says what is wrong with a certificate or a password, without showing the password', async (t) => {
    const untrusting = await pairOn(t, tls.url)
    await assert.rejects(untrusting.here.checks[0].check(), /self.signed certificate/)
    const mistaken = await pairOn(t, tls.url.replace(/:p.+@/, ':mistaken@'), {
      CASEMIND_REDIS_CA_FILE: tls.caFile,
    })
    await assert.rejects(
      mistaken.here.checks[0].check(),
      ({ message }) => /WRONGPASS/.test(message) && !/mistaken/.test(message),
    )
  })

  it('outlives connections that are closed during their TLS handshake', async (t) => {
    for (const attempt of numbers(1, 60)) {
      const redisCaFile = attempt % 2 ? tls.caFile : undefined
      const client = createClient(new URL(tls.url), { redisTimeout: 20_000, redisCaFile })
      client.on('error', () => {})
      // The pauses spread the closings over the steps of the handshake.
      await sleep(attempt % 5)
      client.disconnect()
    }
    const { here } = await pairOn(t, tls.url, { CASEMIND_REDIS_CA_FILE: tls.caFile })
    await eventually(() => here.checks[0].check())
  })

  it('starts while Redis is down, and joins it later', async (t) => {
    await plain.stop()
    const pair = await pairOn(t, plain.url)
    await assert.rejects(pair.here.checks[0].check(), /ECONNREFUSED.+REDIS_URL/)
    write(pair.here, 'run', 1, 3, true)
    await plain.start()
    assert.deepEqual((await collect(pair.there.events.read('run', 0, never))).seqs, [1, 2, 3])
  })

  const outages = [
    ['Redis restarts empty', plain.url, plain.stop, plain.start],
    ['Redis freezes', plain.url, plain.freeze, plain.thaw],
    ['a cluster node freezes', cluster.url, cluster.nodes[0].freeze, cluster.nodes[0].thaw],
    ['a cluster node restarts', cluster.url, cluster.nodes[1].stop, cluster.nodes[1].start],
  ]
  for (const [title, url, begin, end] of outages)
    it(`degrades, loses no event and recovers when ${title}`, async (t) => {
      const pair = await pairOn(t, url)
      const { here, there } = pair
      write(here, 'run', 1, 10)
      write(here, 'unread', 1, 10)
      const remote = collect(there.events.read('run', 0, never))
      await eventually(async () => assert.equal((await there.events.head('run'))?.seq, 10))

      await begin()
      write(here, 'run', 11, 20, true)
      write(here, 'unread', 11, 20, true)
      await untilDegraded(pair, ['redis'])
      assert.deepEqual((await collect(here.events.read('run', 0, never))).seqs, numbers(1, 20))
      const region = here.cache.region({ name: 'vectors', version: 1, lifetime: 'long', shared: plainCodec })
      assert.equal(await region.get('acme', 'k', async () => 'loaded'), 'loaded')
      const limit = { name: 'trial', points: 1, seconds: 600 }
      await here.limiter.take(limit, 'key')
      await assert.rejects(here.limiter.take(limit, 'key'), { code: 'RATE_LIMITED' })
      await assert.rejects(here.cache.forget('acme'), { code: 'UNAVAILABLE' })

      await end()
      await untilDegraded(pair, [])
      assert.deepEqual(await remote, { seqs: numbers(1, 20), missed: 0 })
      assert.deepEqual(await collect(there.events.read('unread', 0, never)), {
        seqs: numbers(1, 20),
        missed: 0,
      })
      let heard = false
      there.notices.subscribe('hello', () => {
        heard = true
      })
      await eventually(() => {
        here.notices.publish('hello', '')
        assert.ok(heard)
      })
    })
})
