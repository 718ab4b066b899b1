import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createLogger } from '#src/platform/telemetry/logger.js'

it("logs an error's type, code and frames, and no message however it is passed", () => {
  const lines = []
  const log = createLogger('info', { write: (line) => lines.push(line) })
  const error = new TypeError('Bad value SECRET\n    at SECRET (file.js:1:1)', { cause: new Error('SECRET') })
  Object.assign(error, { code: 'P2002', meta: { value: 'SECRET' } })
  log.error({ err: error }, 'A write failed')
  log.error({ error })
  log.error({ err: error })
  log.error(error)
  log.error({ err: 'SECRET' }, 'Something was thrown')

  assert.equal(lines.length, 5)
  assert.doesNotMatch(lines.join(''), /SECRET/)
  const { level, msg, err } = JSON.parse(lines[0])
  assert.deepEqual(
    [level, msg, err.type, err.code, err.cause.type],
    ['error', 'A write failed', 'TypeError', 'P2002', 'Error'],
  )
  assert.match(err.frames[0], /logger\.test\.js/)
})
