import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { Actor } from '../../access/actor.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import { CasemindError, limitExceeded } from '../../platform/errors.ts'
import type { ExchangeServices } from '../exchange-services.ts'
import type { ReadOptions } from '../read/draft.ts'
import { checkFileSize } from '../read/limits.ts'
import { readFile } from '../read/read-file.ts'
import { isGzip, isZip } from '../read/unpack.ts'
import { type FittedDraft, fitDraft } from '../store/fit-draft.ts'
import type { CaseSnapshot } from '../write/case-snapshot.ts'
import { type ExportFormat, writeFile } from '../write/export-formats.ts'
import { type Parcel, pack, unpack } from './parcel.ts'
import type { Reply } from './reply.ts'

// A large file is read or written on a thread of its own, so that streams do not stall and a hostile
// file cannot take the server down.

export interface ReaderJob {
  bytes: Uint8Array
  options: ReadOptions
  least: Tlp | undefined
  clearance: Tlp
}

export interface WriterJob {
  snapshot: Parcel<CaseSnapshot>
  format: ExportFormat
}

/** Below this, the work takes less of the main thread than starting another would. */
const SMALL_BYTES = 32 * 1024
const MAX_HEAP_MB = 2048
const MAX_SECONDS = 300

async function runThread<Result>(script: string, workerData: object, advice: string): Promise<Result> {
  const worker = new Worker(new URL(script, import.meta.url), {
    workerData,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  })
  try {
    const replies = await once(worker, 'message', { signal: AbortSignal.timeout(MAX_SECONDS * 1000) })
    const reply: Reply<Result> = replies[0]
    if ('result' in reply) return reply.result
    throw new CasemindError(reply.refusal.code, reply.refusal.message, reply.refusal.details)
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? error.code : undefined
    if (code !== 'ERR_WORKER_OUT_OF_MEMORY' && code !== 'ABORT_ERR') throw error
    throw limitExceeded(`The file takes more than ${MAX_HEAP_MB} MB or ${MAX_SECONDS} seconds. ${advice}`)
  } finally {
    await worker.terminate()
  }
}

/** What the actor can store of a file, marked `least` or higher. */
export async function readOffThread(
  { threadInTurn }: ExchangeServices,
  { tenantId, clearance }: Actor,
  bytes: Buffer,
  options: ReadOptions,
  least: Tlp | undefined,
) {
  checkFileSize(bytes.length)
  if (bytes.length <= SMALL_BYTES && !isZip(bytes) && !isGzip(bytes)) {
    return fitDraft(await readFile(bytes, options), least, clearance)
  }
  const job: ReaderJob = { bytes, options, least, clearance }
  const parcel = await threadInTurn(tenantId, () =>
    runThread<Parcel<FittedDraft>>('./reader-thread.js', job, 'Split it, and import the parts.'),
  )
  return unpack(parcel)
}

export async function writeOffThread(
  { threadInTurn }: ExchangeServices,
  { tenantId }: Actor,
  snapshot: CaseSnapshot,
  format: ExportFormat,
) {
  const job: WriterJob = { snapshot: await pack(snapshot), format }
  const size = job.snapshot.slices.reduce((sum, { items }) => sum + items.length, 0)
  if (size <= SMALL_BYTES) return writeFile(snapshot, format)
  return threadInTurn(tenantId, () =>
    runThread<ReturnType<typeof writeFile>>('./writer-thread.js', job, 'Export the case as CSV.'),
  )
}
