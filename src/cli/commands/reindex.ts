import type { Command } from 'commander'
import { z } from 'zod'
import { progressBar } from '../progress-bar.ts'
import { connect, print, type RemoteOptions, remoteCommand } from '../remote.ts'

const STEP = 'mutation ($after: String) { reindex(after: $after) { done total cursor } }'
const step = z.object({
  reindex: z.object({ done: z.number(), total: z.number(), cursor: z.string().nullable() }),
})

export function addReindex(program: Command) {
  remoteCommand(program, 'reindex')
    .description(
      "Rebuild the search index of the key's tenant from the database, while the server keeps serving.",
    )
    .action(async (options: RemoteOptions) => {
      const { request } = connect(options)
      const bar = progressBar()
      let records = 0
      let after: string | null = null
      try {
        do {
          const { reindex }: z.infer<typeof step> = await request(step, STEP, { after })
          bar.update('records', reindex.done, reindex.total)
          records = reindex.done
          after = reindex.cursor
        } while (after)
      } finally {
        bar.clear()
      }
      print(options, { records }, () => `Indexed ${records} ${records === 1 ? 'record' : 'records'}.`)
    })
}
