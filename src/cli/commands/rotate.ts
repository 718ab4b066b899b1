import type { Command } from 'commander'
import { z } from 'zod'
import { call } from '../call.ts'
import { print, type RemoteOptions, remoteCommand } from '../remote.ts'

export function addRotate(program: Command) {
  const rotate = program.command('rotate').description('change encryption keys while serving')

  remoteCommand(rotate, 'master-key')
    .description("wrap every tenant's keys under a new master key; needs the operator's key")
    .action(async (options: RemoteOptions) => {
      const rewrapped = await call(options, z.number(), 'mutation { result: rotateMasterKey }')
      print(options, { rewrapped }, () => [
        `${rewrapped} keys were wrapped anew. The database now needs the new master key alone.`,
        'Keep a copy of the new key, and the old one for as long as you keep earlier backups.',
      ])
    })

  remoteCommand(rotate, 'data-key')
    .description("seal all data of the key's tenant with a new data key")
    .action(async (options: RemoteOptions) => {
      const shape = z.object({ version: z.number(), resealed: z.number() })
      const result = await call(options, shape, 'mutation { result: rotateDataKey { version resealed } }')
      print(
        options,
        result,
        () => `${result.resealed} rows were sealed anew, with data key ${result.version}.`,
      )
    })
}
