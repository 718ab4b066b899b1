#!/usr/bin/env node
import { Command, CommanderError } from 'commander'
import { StartupError } from '../platform/config.ts'
import { CasemindError } from '../platform/errors.ts'
import { packageVersion } from '../platform/package-root.ts'
import { addReindex } from './commands/reindex.ts'
import { addServe } from './commands/serve.ts'

const EXIT = { failed: 1, usage: 2 }

const program = new Command('casemind')
  .description("The memory and case-state server behind a security team's AI assistant.")
  .version(packageVersion())
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride()

for (const add of [addServe, addReindex]) add(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.usage
  else if (error instanceof StartupError || error instanceof CasemindError) {
    const json = process.argv.includes('--json')
    const code = error instanceof CasemindError ? error.code : 'STARTUP'
    console.error(json ? JSON.stringify({ error: { code, message: error.message } }) : error.message)
    process.exitCode = EXIT.failed
  } else throw error
}
