import assert from 'node:assert/strict'
import { getEventListeners, once } from 'node:events'
import { after, describe, it } from 'node:test'
import { createBreaker } from '#src/platform/breaker.js'
import { eventually } from '../support/eventually.js'
import { openPair } from './backplane-suite.js'

const { here, close } = await openPair()
after(close)
const breakerOf = (name, options) => createBreaker(here, { name, timeoutMs: 60_000, failures: 2, ...options })
const untilAborted = (signal) => once(signal, 'abort').then(() => Promise.reject(new Error('aborted')))
const refuse = () => Promise.reject(new Error('refused'))

describe('a breaker', () => {
  it('ends a call that hangs, whether or not the call heeds its signal', async () => {
    const breaker = breakerOf('slow', { timeoutMs: 5, isOutage: () => false })
    for (const call of [untilAborted, () => new Promise(() => {})])
      await assert.rejects(breaker.run(call), {
        code: 'UNAVAILABLE',
        message: 'slow did not answer within 5 ms.',
      })
    assert.ok(breaker.isOpen)
  })

  it('stops calling after repeated failures, shows it, and recovers by itself', async () => {
    const breaker = breakerOf('flaky', { pauseMs: 1000 })
    for (const _ of [1, 2]) await assert.rejects(breaker.run(refuse), /refused/)
    await assert.rejects(breaker.run(assert.fail), { code: 'UNAVAILABLE' })
    assert.match(await here.metrics.registry.metrics(), /breaker_state{dependency="flaky"} 1/)
    assert.equal(await eventually(() => breaker.run(async () => 'back')), 'back')
    assert.match(await here.metrics.registry.metrics(), /breaker_state{dependency="flaky"} 0/)
  })

  it("counts neither a refusal by a living server nor the caller's cancellation", async () => {
    const breaker = breakerOf('alive', { failures: 1, isOutage: (error) => error.message !== 'refused' })
    await assert.rejects(breaker.run(refuse), /refused/)
    const caller = new AbortController()
    const running = breaker.run(untilAborted, caller.signal)
    caller.abort(new Error('cancelled'))
    await assert.rejects(running, /cancelled/)
    assert.equal(breaker.isOpen, false)
  })

  it("leaves nothing of a finished call on the caller's signal", async () => {
    const caller = new AbortController()
    const signal = await breakerOf('finished').run(async (signal) => signal, caller.signal)
    assert.deepEqual(getEventListeners(caller.signal, 'abort'), [])
    caller.abort()
    assert.equal(signal.aborted, false)
  })
})
