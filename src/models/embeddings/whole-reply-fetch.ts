import { request } from 'undici'

/**
 * A `fetch` for the OpenAI SDK, for JSON that is read whole. It makes no web streams, which were
 * the largest single cost of a recall. A redirect is left to the real one.
 */
export async function wholeReplyFetch(url: string | URL | Request, init: RequestInit = {}) {
  const { body, headers, signal } = init
  if (typeof url !== 'string' || typeof body !== 'string') return fetch(url, init)
  const reply = await request(url, { method: 'POST', headers: new Headers(headers), body, signal })
  const text = await reply.body.text()
  const status = reply.statusCode
  if (status >= 300 && status < 400) return fetch(url, init)
  const response = new Response(null, { status, headers: { 'content-type': 'application/json' } })
  return Object.assign(response, { text: async () => text, json: async () => JSON.parse(text) })
}
