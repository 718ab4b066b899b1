import assert from 'node:assert/strict'
import { createClient as createSseClient } from 'graphql-sse'
import { createClient as createWsClient } from 'graphql-ws'
import WebSocket from 'ws'

function toError([first]) {
  return Object.assign(new Error(first.message), first.extensions)
}

/** A subscription's results, with a failure on either transport turned into a coded error. */
function reader(results, dispose) {
  const stream = {
    /** The next event's root field, or undefined when the stream has ended. */
    async next() {
      const step = await results.next().catch((error) => {
        throw Array.isArray(error) ? toError(error) : error
      })
      if (step.done) return undefined
      if (step.value.errors) throw toError(step.value.errors)
      return Object.values(step.value.data)[0]
    },
    /** Reads up to and including the first event that `isLast` accepts, or to the end. */
    async collect(isLast = () => false) {
      const events = []
      for (let event = await stream.next(); event !== undefined; event = await stream.next()) {
        events.push(event)
        if (isLast(event)) break
      }
      return events
    },
    close: dispose,
  }
  return stream
}

/** Real clients for one key against a server's URL. */
export function clientFor(url, key, { headers: extraHeaders = {}, open = new Set() } = {}) {
  const headers = { ...(key && { authorization: `Bearer ${key}` }), ...extraHeaders }

  /** The whole response: `{ data, errors }`. */
  async function raw(query, variables) {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    })
    return response.json()
  }

  return {
    key,
    raw,
    /** The value of the first root field. Any error is thrown, with its `code`. */
    async gql(query, variables) {
      const { data, errors } = await raw(query, variables)
      if (errors) throw toError(errors)
      return Object.values(data)[0]
    },
    /** Asserts that the operation fails with the code, and gives the error. */
    async fails(code, query, variables) {
      const { data, errors } = await raw(query, variables)
      assert.equal(errors?.[0].extensions.code, code, JSON.stringify(errors ?? data))
      return toError(errors)
    },
    subscribe(query, variables, transport = 'ws') {
      const client =
        transport === 'ws'
          ? createWsClient({
              url: `${url.replace('http', 'ws')}/graphql`,
              webSocketImpl: WebSocket,
              connectionParams: headers,
              retryAttempts: 0,
            })
          : createSseClient({ url: `${url}/graphql`, headers, retryAttempts: 0 })
      const dispose = async () => open.delete(dispose) && (await Promise.allSettled([client.dispose()]))
      open.add(dispose)
      return reader(client.iterate({ query, variables }), dispose)
    },
  }
}
