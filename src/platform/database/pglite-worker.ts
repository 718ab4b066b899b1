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

// The system's own cache holds the files too, so PostgreSQL's usual 128 MB would mostly be a second copy.
const startParams = [...PGlite.defaultStartParams, '-c', 'shared_buffers=32MB']
const pglite = await PGlite.create(folder, { startParams })
await pglite.exec("SET TIME ZONE 'UTC'")

/**
 * PGlite's other raw calls parse every reply as well, and keep it for ever. This one has run the
 * statement by the time it returns, so replies keep their order.
 */
function answer(request: Uint8Array) {
  const chunks: Uint8Array[] = []
  const onRawData = (bytes: Uint8Array) => void chunks.push(bytes.slice())
  const done = pglite.execProtocolRawStream(request, { syncToFs: false, onRawData })
  const reply = new Uint8Array(Buffer.concat(chunks))
  parentPort?.postMessage(reply, [reply.buffer])
  return done
}

parentPort?.on('message', (message: Uint8Array | 'reset' | 'close') => {
  if (message === 'close') void pglite.close().finally(() => parentPort?.close())
  else if (message === 'reset') void pglite.exec('ROLLBACK; DEALLOCATE ALL').finally(ready)
  else void answer(message)
})

function ready() {
  parentPort?.postMessage('ready')
}
ready()
