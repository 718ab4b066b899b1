import type { Command } from 'commander'
import { print } from '../print.ts'

export function addDoctor(program: Command) {
  program
    .command('doctor')
    .description('try each part that the environment configures, and say what to fix')
    .option('--json', 'print the result as JSON')
    .action(async (options: { json?: boolean }) => {
      const { examine } = await import('../doctor/examine.ts')
      const checks = await examine(process.env)
      const ok = checks.every((check) => check.ok)
      print(
        options,
        { ok, checks },
        checks.map(({ name, problem }) => (problem ? `FAIL  ${name}: ${problem}` : `ok    ${name}`)),
      )
      if (!ok) process.exitCode = 1
    })
}
