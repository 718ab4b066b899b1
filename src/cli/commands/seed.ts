import { type Command, Option } from 'commander'
import { z } from 'zod'
import { call, fields } from '../call.ts'
import { printTable } from '../print-table.ts'
import { type RemoteOptions, remoteCommand } from '../remote.ts'

const LIST = '{ result: seedSets { name environments dependsOn description } }'
const SEED = 'mutation($input: SeedInput!) { result: seed(input: $input) { name inserted merged skipped } }'

export function addSeed(program: Command) {
  remoteCommand(program, 'seed')
    .description("apply seed sets to the key's tenant or, with none named, list them")
    .argument('[sets...]', 'their names')
    .addOption(
      new Option('--mode <mode>', 'what to do about an earlier run')
        .choices(['insert', 'merge', 'skip'])
        .default('insert'),
    )
    .action(async (sets: string[], options: RemoteOptions & { mode: string }) => {
      const input = { sets, mode: options.mode.toUpperCase() }
      printTable(options, await call(options, z.array(fields), sets.length ? SEED : LIST, { input }))
    })
}
