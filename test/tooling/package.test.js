import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { packageFile } from '#src/platform/package-root.js'

const scratch = mkdtempSync(join(tmpdir(), 'casemind-package-'))
after(() => rmSync(scratch, { recursive: true, force: true }))

async function run(cwd, command, ...args) {
  const done = promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })
  return (
    await done.catch((error) => assert.fail(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`))
  ).stdout
}

const PROGRAM = `
import { type AppOptions, defineTool } from 'casemind'
import type { RunEvent } from 'casemind/client'
import { startTestServer } from 'casemind/testing'
import { z } from 'zod'

const shout = defineTool({ name: 'shout', description: 'Shouts.', input: z.object({ text: z.string() }), run: ({ text }) => text.toUpperCase() })
const options: AppOptions = { tools: [shout] }
// @ts-expect-error: an event that has not been narrowed has no text
export const textOf = (event: RunEvent) => event.text

const server = await startTestServer(options)
const { assistantTools } = await server.client.request<{ assistantTools: { name: string }[] }>('{ assistantTools { name } }')
console.log(assistantTools.some(({ name }) => name === 'shout'))
await server.close()
`

async function install(name, source) {
  const project = join(scratch, name)
  mkdirSync(project)
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  await run(project, 'npm', 'install', '--prefer-offline', source)
  return project
}

async function assertServes(t, project) {
  const command = join(project, 'node_modules/.bin/casemind')
  const server = spawn(command, ['serve'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { PATH: process.env.PATH, PORT: '0', CASEMIND_EMBEDDINGS: 'off', CASEMIND_LOG_LEVEL: 'warn' },
  })
  t.after(() => server.kill('SIGKILL'))
  let printed = ''
  for await (const line of createInterface(server.stdout)) {
    printed += `${line}\n`
    if (line.includes('serving')) break
  }
  const [[key], [, url]] = [printed.match(/cm_\S+/), printed.match(/serving (\S+)\/graphql/)]
  const casemind = (...args) => run(project, command, ...args, '--url', url, '--key', key)
  await casemind('seed', 'demo')
  assert.match(await casemind('ask', 'How did the attacker get in to the VPN?'), /six MFA prompts/)
  assert.match(await (await fetch(`${url}/console.js`)).text(), /Load the example case/)
  server.kill()
  assert.deepEqual(await once(server, 'exit'), [0, null])
  assert.match(await run(project, command, 'demo'), /in the lead's answer: yes\. In the analyst's: no/)
}

// Both install the last commit. Packing builds, so it happens in a clone, away from other tests' files.
const gitUrl = `git+${pathToFileURL(packageFile('.'))}`

test('installed from a git URL, it serves the main job and the console, and runs the demo', async (t) => {
  await assertServes(t, await install('from-git', gitUrl))
})

test('installed from its tarball, it does the same, and a typed program can embed it', async (t) => {
  const tarball = (await run(scratch, 'npm', 'pack', '--prefer-offline', '--silent', gitUrl))
    .trim()
    .split('\n')
    .at(-1)
  const project = await install('from-tarball', join(scratch, tarball))
  await assertServes(t, project)

  writeFileSync(join(project, 'program.ts'), PROGRAM)
  await run(
    project,
    packageFile('node_modules/.bin/tsc'),
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    'program.ts',
  )
  assert.equal(await run(project, process.execPath, 'program.js'), 'true\n')
})
