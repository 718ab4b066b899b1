import type { Command } from 'commander'

export function addServe(program: Command) {
  program
    .command('serve')
    .description('migrate the database and serve the API; settings come from the environment')
    .action(async () => {
      const { createApp } = await import('../../app.ts')
      const app = await createApp()
      for (const signal of ['SIGTERM', 'SIGINT']) {
        process.on(signal, () => void app.close().then(() => process.exit(0)))
      }
      if (app.newOperatorKey)
        console.log(`The operator's key, shown only this once:\n\n  ${app.newOperatorKey}\n`)
      console.log(`Casemind is serving ${app.url}/graphql`)
    })
}
