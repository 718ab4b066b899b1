import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { eventually } from '../support/eventually.js'
import { numbers, openPair } from './backplane-suite.js'

const { here, close } = await openPair()
after(close)
const { cache, metrics } = here
const regionOf = (name, options) =>
  cache.region({ name, version: 1, lifetime: 'short', tags: () => [name], ...options })

function counting() {
  const load = async () => ++load.calls
  load.calls = 0
  return load
}

describe('the cache', () => {
  it('loads once under a stampede, and counts the hits', async () => {
    const [region, load] = [regionOf('stampede'), counting()]
    assert.deepEqual(
      new Set(await Promise.all(numbers(1, 100).map(() => region.get('t', 'k', load)))),
      new Set([1]),
    )
    const text = await metrics.registry.metrics()
    assert.match(text, /cache="stampede",result="hit"} 99\n/)
    assert.match(text, /cache="stampede",result="miss"} 1\n/)
  })

  it('does not keep a failure', async () => {
    const region = regionOf('failing')
    await assert.rejects(
      region.get('t', 'k', () => Promise.reject(new Error('down'))),
      /down/,
    )
    assert.equal(await region.get('t', 'k', counting()), 1)
  })

  it('reloads after its own tag or its tenant is invalidated, and not after another', async () => {
    const [region, load] = [regionOf('tagged'), counting()]
    const seen = []
    for (const tag of ['none', 'other', 'tagged', 'tenant:u', 'tenant:t']) {
      cache.invalidate([tag])
      seen.push(await region.get('t', 'k', load))
    }
    assert.deepEqual(seen, [1, 1, 2, 2, 3])
  })

  it('neither keeps nor shares a value that was invalidated while it loaded', async () => {
    const region = regionOf('racing')
    let finish
    const first = region.get(
      't',
      'k',
      () =>
        new Promise((resolve) => {
          finish = resolve
        }),
    )
    cache.invalidate(['racing'])
    const second = region.get('t', 'k', async () => 'revoked')
    finish('allowed')
    assert.deepEqual([await first, await second], ['allowed', 'revoked'])
  })

  it('treats an entry as stale once its invalidation may have been forgotten', async () => {
    const [region, load] = [regionOf('crowded'), counting()]
    await region.get('t', 'k', load)
    cache.invalidate(['crowded'])
    cache.invalidate(numbers(1, 60_000).map(String))
    assert.equal(await region.get('t', 'k', load), 2)
  })

  it('refreshes an entry in use before it expires, without making the caller wait', async (t) => {
    const [region, load] = [regionOf('early'), counting()]
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() })
    await region.get('t', 'k', load)
    t.mock.timers.tick(25_000)
    assert.equal(await region.get('t', 'k', load), 1)
    await new Promise(setImmediate)
    assert.equal(await region.get('t', 'k', load), 2)
  })

  it('warms again the invalidated entries that were in use', async () => {
    const [region, used, unused] = [regionOf('warm', { rewarm: true }), counting(), counting()]
    for (const [key, load] of [
      ['used', used],
      ['used', used],
      ['unused', unused],
    ])
      await region.get('t', key, load)
    cache.invalidate(['warm'])
    await eventually(() => assert.equal(used.calls, 2))
    assert.equal(await region.get('t', 'used', used), 2)
    assert.equal(unused.calls, 1)
  })
})
