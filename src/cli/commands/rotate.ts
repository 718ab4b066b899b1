import type { Command } from 'commander'
import { print } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

export function addRotate(program: Command) {
  const rotate = program.command('rotate').description('change encryption keys while serving')

  remoteCommand(rotate, 'master-key')
    .description("wrap every tenant's keys under a new master key; needs the operator's key")
    .action(async (options: RemoteOptions) => {
      const { rotateMasterKey: rewrapped } = await connect(options).rotateMasterKey()
      print(options, { rewrapped }, [
        `${rewrapped} keys were wrapped anew. The database now needs the new master key alone:`,
        'CASEMIND_MASTER_KEY if the server has that set, or else the new master.key in its data folder.',
        'Keep a copy of it, and the old one for as long as you keep earlier backups.',
      ])
    })

  remoteCommand(rotate, 'data-key')
    .description("seal all data of the key's tenant with a new data key")
    .action(async (options: RemoteOptions) => {
      const { rotateDataKey: result } = await connect(options).rotateDataKey()
      print(options, result, `${result.resealed} rows were sealed anew, with data key ${result.version}.`)
    })
}
