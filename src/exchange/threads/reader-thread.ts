import { workerData } from 'node:worker_threads'
import { readFile } from '../read/read-file.ts'
import { fitDraft } from '../store/fit-draft.ts'
import type { ReaderJob } from './off-thread.ts'
import { pack } from './parcel.ts'
import { replyWith } from './reply.ts'

const { bytes, options, least, clearance }: ReaderJob = workerData
await replyWith(async () => {
  const draft = await readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options)
  return pack(fitDraft(draft, least, clearance))
})
