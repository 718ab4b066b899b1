import { workerData } from 'node:worker_threads'
import { writeFile } from '../write/export-formats.ts'
import type { WriterJob } from './off-thread.ts'
import { unpack } from './parcel.ts'
import { replyWith } from './reply.ts'

const { snapshot, format }: WriterJob = workerData
await replyWith(async () => writeFile(await unpack(snapshot), format))
