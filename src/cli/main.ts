#!/usr/bin/env node
import { CasemindError as RemoteError } from 'casemind/client'
import { Command, CommanderError } from 'commander'
import { StartupError } from '../platform/config.ts'
import { CasemindError } from '../platform/errors.ts'
import { packageVersion } from '../platform/package-root.ts'
import { addAsk } from './commands/ask.ts'
import { addAudit } from './commands/audit.ts'
import { addBackup } from './commands/backup.ts'
import { addDemo } from './commands/demo.ts'
import { addDoctor } from './commands/doctor.ts'
import { addExport } from './commands/export.ts'
import { addImport } from './commands/import.ts'
import { addJobs } from './commands/jobs.ts'
import { addKeys } from './commands/keys.ts'
import { addReindex } from './commands/reindex.ts'
import { addRotate } from './commands/rotate.ts'
import { addSeed } from './commands/seed.ts'
import { addServe } from './commands/serve.ts'
import { addTenants } from './commands/tenants.ts'
import { addUsers } from './commands/users.ts'
import { inert } from './print.ts'

const EXIT = { failed: 1, usage: 2 }

const program = new Command('casemind')
  .description("The memory and case-state server behind a security team's AI assistant.")
  .version(packageVersion())
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride()

const COMMANDS = [
  addServe,
  addDemo,
  addAsk,
  addImport,
  addExport,
  addDoctor,
  addTenants,
  addUsers,
  addKeys,
  addSeed,
  addAudit,
  addJobs,
  addRotate,
  addBackup,
  addReindex,
]
for (const add of COMMANDS) add(program)

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && EXIT.usage
  else if (error instanceof StartupError || error instanceof CasemindError || error instanceof RemoteError) {
    const json = process.argv.includes('--json')
    const code = error instanceof StartupError ? 'STARTUP' : error.code
    console.error(json ? JSON.stringify({ error: { code, message: error.message } }) : inert(error.message))
    process.exitCode = EXIT.failed
  } else throw error
}
