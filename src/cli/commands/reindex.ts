import type { Command } from 'commander'
import { print } from '../print.ts'
import { progressBar } from '../progress-bar.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

export function addReindex(program: Command) {
  remoteCommand(program, 'reindex')
    .description("rebuild the search index of the key's tenant while serving")
    .action(async (options: RemoteOptions) => {
      const client = connect(options)
      const bar = progressBar()
      let step = (await client.reindex()).reindex
      try {
        while (step.cursor) {
          bar.update('records', step.done, step.total)
          step = (await client.reindex({ after: step.cursor })).reindex
        }
      } finally {
        bar.clear()
      }
      print(
        options,
        { records: step.done },
        `Indexed ${step.done} ${step.done === 1 ? 'record' : 'records'}.`,
      )
    })
}
