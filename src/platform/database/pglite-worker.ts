import { existsSync, renameSync, rmSync } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import { PGlite } from '@electric-sql/pglite'
import { z } from 'zod'

const folder = z.string().parse(workerData)

// Made aside and renamed, so that a kill during the first start leaves no half-made database.
if (!existsSync(folder)) {
  const draft = `${folder}.new`
  rmSync(draft, { recursive: true, force: true })
  await (await PGlite.create(draft)).close()
  renameSync(draft, folder)
}

const pglite = await PGlite.create(folder)
await pglite.exec("SET TIME ZONE 'UTC'")

parentPort?.on('message', (message: Uint8Array | 'reset' | 'close') => {
  if (message === 'close') void pglite.close().finally(() => parentPort?.close())
  else if (message === 'reset') void pglite.exec('ROLLBACK; DEALLOCATE ALL').finally(ready)
  else parentPort?.postMessage(pglite.execProtocolRawSync(message))
})

function ready() {
  parentPort?.postMessage('ready')
}
ready()
