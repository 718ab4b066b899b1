import { CasemindError } from '../../platform/errors.ts'

/** Its message is always our own: a server's error text can echo the prompt or the key. */
export class ModelError extends CasemindError {
  /** Whether the same request may succeed a moment later. */
  readonly transient: boolean
  readonly retryAfterMs: number | undefined

  constructor(message: string, transient: boolean, retryAfterMs?: number) {
    super('UNAVAILABLE', message)
    this.transient = transient
    this.retryAfterMs = retryAfterMs
  }
}

const ADVICE: Record<number, string> = {
  400: 'It did not accept the request, which may be longer than the model can read.',
  401: 'It refused the API key.',
  403: 'The API key may not use this model.',
  404: 'Check OPENAI_BASE_URL and CASEMIND_CHAT_MODEL.',
  413: 'The request is too large for it.',
  429: 'Its rate limit or quota is used up.',
}

/** Retry-After holds seconds or a date. OpenAI and Azure also send the finer retry-after-ms. */
function retryAfterMs(headers: Headers | undefined) {
  const value = headers?.get('retry-after') || undefined
  const readings = [
    Number(headers?.get('retry-after-ms') || undefined),
    Number(value) * 1000,
    Date.parse(value ?? '') - Date.now(),
  ]
  const wait = readings.find(Number.isFinite)
  return wait === undefined ? undefined : Math.max(0, wait)
}

export const refusal = (status: number, headers: Headers | undefined) =>
  new ModelError(
    `The model server answered ${status}. ${ADVICE[status] ?? 'Try again later.'}`,
    status >= 500 || [408, 409, 429].includes(status),
    retryAfterMs(headers),
  )
