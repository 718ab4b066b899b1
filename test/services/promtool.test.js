import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { packageFile } from '#src/platform/package-root.js'
import { scrape } from '../server/wire.js'
import { startServer } from '../support/server.js'
import { findBinary, scratchFolder } from './servers/server-process.js'

function promtool(args, input) {
  const { status, stdout, stderr } = spawnSync('promtool', args, { input, encoding: 'utf8' })
  assert.equal(status, 0, stdout + stderr)
}

describe('promtool', { skip: !findBinary('promtool') && 'promtool is not on PATH' }, () => {
  it('accepts the configuration, and sees each alert fire past its threshold and not before', () => {
    promtool(['check', 'config', packageFile('deploy/prometheus/prometheus.yml')])
    promtool(['test', 'rules', packageFile('test/services/alert-cases.yml')])
  })

  it("parses the dashboard's queries", (t) => {
    const { panels } = JSON.parse(readFileSync(packageFile('deploy/grafana/dashboard.json'), 'utf8'))
    const rules = panels
      .flatMap(({ targets = [] }) => targets)
      .map(({ expr }, index) => ({
        record: `panel:${index}`,
        expr: expr.replaceAll('$__rate_interval', '5m'),
      }))
    const folder = scratchFolder('rules')
    t.after(() => rmSync(folder, { recursive: true }))
    writeFileSync(join(folder, 'rules.yml'), JSON.stringify({ groups: [{ name: 'dashboard', rules }] }))
    promtool(['check', 'rules', join(folder, 'rules.yml')])
  })

  it("finds no fault in a live server's metrics", async (t) => {
    const server = await startServer()
    t.after(server.close)
    await server.tenant()
    promtool(['check', 'metrics'], await scrape(server))
  })
})
