import type { Command } from 'commander'

export function addDemo(program: Command) {
  program
    .command('demo')
    .description('work through a made-up incident on a throwaway server; it needs no key, model or network')
    .option('--json', 'print the answers as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const write = (text: string) => json || process.stdout.write(text)
      write('Starting a Casemind server in a temporary folder…\n')
      const { startTestServer } = await import('../../testing/start-test-server.ts')
      const { walkThrough } = await import('../walk-through.ts')
      const server = await startTestServer()
      const answers = await walkThrough(server, write).finally(server.close)
      if (json) console.log(JSON.stringify(answers, null, 2))
      write('The temporary folder is gone. For a server of your own: npm start, or casemind serve.\n')
    })
}
