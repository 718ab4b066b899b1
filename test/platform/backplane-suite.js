import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { after, before, describe, it } from 'node:test'
import { openBackplane } from '#src/platform/backplane.js'
import { readConfig } from '#src/platform/config.js'
import { eventually } from '../support/eventually.js'

export const never = new AbortController().signal
export const numbers = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index)
export const plainCodec = { seal: (value) => value, open: (sealed) => sealed }

/** Two replicas on one Redis, or the same backplane twice when there is none. */
export async function openPair(environment) {
  const config = readConfig({
    CASEMIND_LOG_LEVEL: 'silent',
    CASEMIND_EVENT_LOG_LENGTH: '2000',
    CASEMIND_REDIS_PREFIX: `${randomUUID()}:`,
    CASEMIND_REDIS_TIMEOUT: '20s',
    ...environment,
  })
  const here = await openBackplane(config)
  const there = config.redisUrl ? await openBackplane(config) : here
  return { here, there, close: () => Promise.all([...new Set([here, there])].map((side) => side.close())) }
}

export function write({ events }, stream, from, to, ending = false) {
  for (const seq of numbers(from, to))
    events.append(stream, { seq, payload: `p${seq}`, last: ending && seq === to })
}

export async function collect(pages) {
  const all = { seqs: [], missed: 0 }
  for await (const { events, missed } of pages) {
    for (const { seq, payload } of events) assert.equal(payload, `p${seq}`)
    all.seqs.push(...events.map(({ seq }) => seq))
    all.missed += missed
  }
  return all
}

/** What every backplane must do. What is written `here` is read `there`. */
export function backplaneSuite(title, getEnvironment) {
  describe(title, () => {
    let here
    let there
    let close
    before(async () => {
      ;({ here, there, close } = await openPair(await getEnvironment()))
    })
    after(() => close())
    const arrived = (stream, seq) =>
      eventually(async () => assert.equal((await there.events.head(stream))?.seq, seq))

    it('gives a late reader what follows its position, then follows live to the end', async () => {
      write(here, 'late', 1, 1200)
      await arrived('late', 1200)
      const reading = collect(there.events.read('late', 5, never))
      write(here, 'late', 1201, 1500, true)
      assert.deepEqual(await reading, { seqs: numbers(6, 1500), missed: 0 })
    })

    it('serves a reader who came before the first event, and tells it when the stream is quiet', async () => {
      const pages = there.events.read('early', 0, never)
      assert.deepEqual((await pages.next()).value, { events: [], missed: 0 })
      write(here, 'early', 1, 3, true)
      assert.deepEqual((await collect(pages)).seqs, [1, 2, 3])
    })

    it('tells a paused reader exactly how many events it lost, and delays no other', async () => {
      write(here, 'paused', 1, 1)
      await arrived('paused', 1)
      const paused = there.events.read('paused', 0, never)
      await paused.next()
      write(here, 'paused', 2, 5000, true)
      await arrived('paused', 5000)
      assert.deepEqual(await collect(there.events.read('paused', 4990, never)), {
        seqs: numbers(4991, 5000),
        missed: 0,
      })
      assert.deepEqual(await collect(paused), { seqs: numbers(3001, 5000), missed: 2999 })
    })

    it('lets another replica end a stream, and takes nothing after the end', async () => {
      write(here, 'orphan', 1, 2)
      await arrived('orphan', 2)
      write(there, 'orphan', 3, 3, true)
      write(there, 'orphan', 4, 4)
      assert.deepEqual((await collect(there.events.read('orphan', 0, never))).seqs, [1, 2, 3])
    })

    it('ends a reader that is aborted', async () => {
      const controller = new AbortController()
      const reading = collect(there.events.read('aborted', 0, controller.signal))
      setImmediate(() => controller.abort())
      assert.deepEqual((await reading).seqs, [])
    })

    it('drops a stream everywhere, and ends its readers', async () => {
      write(here, 'erased', 1, 2)
      await arrived('erased', 2)
      const pages = there.events.read('erased', 0, never)
      await pages.next()
      await here.events.drop(['erased', 'unknown'])
      assert.deepEqual((await collect(pages)).seqs, [])
      assert.equal(await there.events.head('erased'), undefined)
    })

    it('delivers notices once and in order to every replica, past a listener that throws', async () => {
      const heard = { here: [], there: [], gone: [] }
      there.notices.subscribe('cases', () => assert.fail('a broken listener'))
      here.notices.subscribe('cases', (message) => heard.here.push(message))
      there.notices.subscribe('cases', (message) => heard.there.push(message))
      there.notices.subscribe('cases', (message) => heard.gone.push(message))()
      const done = new Promise((resolve) => there.notices.subscribe('done', resolve))
      for (const message of ['a', 'b']) here.notices.publish('cases', message)
      here.notices.publish('done', '')
      await done
      assert.deepEqual(heard, { here: ['a', 'b'], there: ['a', 'b'], gone: [] })
    })

    it('counts a limit and its burst across replicas, by key', async () => {
      const limit = { name: 'trial', points: 2, seconds: 600, burst: 1 }
      for (const side of [here, there, here]) await side.limiter.take(limit, 'a')
      const refusal = await there.limiter.take(limit, 'a').catch((error) => error)
      assert.equal(refusal.code, 'RATE_LIMITED')
      assert.ok(refusal.details.retryAfter > 0 && refusal.details.retryAfter <= 600)
      await there.limiter.take(limit, 'b')
    })

    it('refuses after a charge has used up a quota, until its window ends', async () => {
      const quota = { name: 'tokens', points: 100, seconds: 3 }
      await here.limiter.charge(quota, 'acme', 99)
      await there.limiter.check(quota, 'acme')
      await here.limiter.charge(quota, 'acme', 500)
      await assert.rejects(there.limiter.check(quota, 'acme'), { code: 'RATE_LIMITED' })
      await eventually(() => there.limiter.check(quota, 'acme'))
    })

    it('shares cached values by tenant and version, until the tenant is forgotten', async () => {
      const options = { name: 'vectors', version: 1, lifetime: 'long', shared: plainCodec }
      const first = here.cache.region(options)
      const second = here === there ? first : there.cache.region(options)
      for (const tenant of ['acme', 'acme-corp']) await first.get(tenant, 'k', async () => `${tenant} kept`)
      // A write to Redis is not awaited, and this is answered after it.
      await Promise.all(here.checks.map(({ check }) => check()))
      const reload = async () => 'reloaded'
      assert.equal(await second.get('acme', 'k', reload), 'acme kept')
      assert.equal(
        await there.cache.region({ ...options, version: 2 }).get('acme-corp', 'k', reload),
        'reloaded',
      )
      await here.cache.forget('acme')
      await eventually(async () => assert.equal(await second.get('acme', 'k', reload), 'reloaded'))
      assert.equal(await second.get('acme-corp', 'k', reload), 'acme-corp kept')
    })
  })
}
