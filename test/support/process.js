import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { packageFile } from '#src/platform/package-root.js'
import { teamsOn } from './team.js'

function launch(args, env) {
  const child = spawn(process.execPath, [packageFile('dist/cli/main.js'), ...args], {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  return { child, output, exited: once(child, 'close').then(([code]) => ({ code, ...output })) }
}

/** Runs `casemind …` to its end: `{ code, stdout, stderr }`. */
export const runCli = (args, env = {}) => launch(args, env).exited

/** `casemind serve` in a process of its own, for tests that signal it. Take `env` from `freshStores`. */
export async function spawnServer(env) {
  const { child, output, exited } = launch(['serve'], env)
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /serving (\S+)\/graphql/.exec(output.stdout)
      if (found) resolve(found[1])
    })
    exited.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)))
  })
  const { closeStreams, ...teams } = teamsOn(() => url)

  async function stop(signal = 'SIGTERM') {
    child.kill(signal)
    await closeStreams()
    return exited
  }
  return { ...teams, url, child, output, exited, stop }
}
