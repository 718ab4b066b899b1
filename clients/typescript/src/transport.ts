import { createClient as createSseClient, NetworkError } from 'graphql-sse'
import { CloseCode, createClient as createSocketClient } from 'graphql-ws/client'
import { CasemindError, unreachable } from './errors.ts'
import { dataOf, type WireResult } from './result.ts'

export interface ClientOptions {
  /** The server, such as `http://127.0.0.1:4000`. */
  url: string
  /** An API key or an OIDC token, or a function that gives the current one. */
  key: string | (() => string | Promise<string>)
  /** More headers, such as the operator's `X-Tenant-Id`. */
  headers?: Record<string, string>
  /** Streams use this WebSocket class, or else the global one. With neither, or with false, they use server-sent events. */
  webSocket?: unknown
}

export interface CallOptions {
  signal?: AbortSignal | undefined
}

const isClosing = (error: unknown, code: CloseCode) =>
  typeof error === 'object' && error !== null && 'code' in error && error.code === code

export function createTransport({
  url,
  key,
  headers: extra,
  webSocket = globalThis.WebSocket,
}: ClientOptions) {
  const endpoint = `${url.replace(/\/(graphql\/?)?$/, '')}/graphql`
  const headers = async () => ({
    ...extra,
    authorization: `Bearer ${typeof key === 'string' ? key : await key()}`,
  })
  // Neither retries: only the caller knows the position to resume from.
  const streams = webSocket
    ? createSocketClient({
        url: endpoint.replace(/^http/, 'ws'),
        webSocketImpl: webSocket,
        connectionParams: headers,
        retryAttempts: 0,
      })
    : createSseClient({ url: endpoint, headers, retryAttempts: 0 })

  async function streamFailure(error: unknown) {
    if (error instanceof CasemindError) return error
    if (Array.isArray(error)) return new CasemindError(error[0])
    if (isClosing(error, CloseCode.Forbidden)) {
      return new CasemindError({
        message: 'The server refused the key.',
        extensions: { code: 'UNAUTHENTICATED' },
      })
    }
    const refusal =
      error instanceof NetworkError &&
      error.response instanceof Response &&
      (await error.response.json().catch(() => {}))
    return refusal?.errors ? new CasemindError(refusal.errors[0]) : unreachable(url, error)
  }

  /** Any query or mutation. */
  async function request<Data>(
    query: string,
    variables?: unknown,
    { signal }: CallOptions = {},
  ): Promise<Data> {
    const init = {
      method: 'POST',
      headers: { ...(await headers()), 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables }),
      signal: signal ?? null,
    }
    const result: WireResult<Data> = await fetch(endpoint, init)
      .then((response) => response.json())
      .catch((error: unknown) => Promise.reject(signal?.aborted ? error : unreachable(url, error)))
    return dataOf(result)
  }

  /** Any subscription, over one connection. Aborting the signal ends it quietly. */
  async function* subscribe<Data>(
    query: string,
    variables?: unknown,
    { signal }: CallOptions = {},
  ): AsyncGenerator<Data> {
    if (signal?.aborted) return
    const payload = { query, variables: { ...Object(variables) } }
    const results: AsyncIterableIterator<WireResult<Data>> = streams.iterate<Data>(payload)
    const stop = () => void results.return?.()
    signal?.addEventListener('abort', stop)
    try {
      for await (const result of results) yield dataOf(result)
    } catch (error) {
      throw await streamFailure(error)
    } finally {
      signal?.removeEventListener('abort', stop)
    }
  }

  const close = async () => void (await Promise.allSettled([streams.dispose()]))

  return { request, subscribe, close }
}
