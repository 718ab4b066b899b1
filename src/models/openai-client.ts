/**
 * A client for any server that speaks OpenAI's protocol. The SDK is loaded on first use, and takes no
 * credential from the environment. Its own retries and logs are off: it would log the text of a bad chunk.
 */
export async function openaiClient(
  baseUrl: string | undefined,
  apiKey: string | undefined,
  transport?: typeof fetch,
) {
  const { OpenAI } = await import('openai')
  const url = new URL(baseUrl ?? 'https://api.openai.com/v1')
  // Azure's deployment URLs carry their version in the query, and take the key in a header of their own.
  const azureKey = url.searchParams.has('api-version') ? apiKey : undefined
  return new OpenAI({
    baseURL: url.origin + url.pathname,
    defaultQuery: Object.fromEntries(url.searchParams),
    // The SDK insists on a key even for a server that wants none. A null header is left out.
    apiKey: apiKey ?? 'none',
    defaultHeaders: { 'api-key': azureKey ?? null, ...((azureKey || !apiKey) && { authorization: null }) },
    adminAPIKey: null,
    organization: null,
    project: null,
    fetch: transport,
    maxRetries: 0,
    logLevel: 'off',
  })
}
