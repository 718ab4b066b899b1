import type { SeedMode } from 'casemind/client'
import type { Command } from 'commander'
import { choiceOf } from '../choice-option.ts'
import { print, table } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

const MODES: SeedMode[] = ['INSERT', 'MERGE', 'SKIP']

export function addSeed(program: Command) {
  remoteCommand(program, 'seed')
    .description("apply seed sets to the key's tenant or, with none named, list them")
    .argument('[sets...]', 'their names')
    .addOption(choiceOf('--mode <mode>', 'what to do about an earlier run', MODES).default('INSERT'))
    .action(async (sets: string[], options: RemoteOptions & { mode: SeedMode }) => {
      const client = connect(options)
      const rows = sets.length
        ? (await client.seed({ input: { sets, mode: options.mode } })).seed
        : (await client.listSeedSets()).seedSets
      print(options, rows, table(rows))
    })
}
