import type { IncomingMessage, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { createGzip } from 'node:zlib'

/** Most of the bytes are ciphertext in hexadecimal, on which a higher level only costs time. */
const LEVEL = 1
const STALLED_READER_MS = 10 * 60_000

/** Sends a download as fast as its reader takes it. A failure cuts the connection, so no part passes for the whole. */
export async function sendGzipped(
  request: IncomingMessage,
  response: ServerResponse,
  filename: string,
  text: AsyncIterable<string>,
) {
  request.socket.setTimeout(STALLED_READER_MS)
  response.writeHead(200, {
    'content-type': 'application/gzip',
    'content-disposition': `attachment; filename="${filename}"`,
    'cache-control': 'no-store',
  })
  await pipeline(Readable.from(text, { highWaterMark: 1 }), createGzip({ level: LEVEL }), response).catch(
    (error: NodeJS.ErrnoException) => {
      // The reader has left, which is no fault of the server's.
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error
    },
  )
}
