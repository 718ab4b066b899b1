import { CasemindError } from '../../platform/errors.ts'

/** Whether the server is failing, is busy for now, or will never take this request. */
type Fault = 'outage' | 'busy' | 'request'

/** Its message is always our own: a server's error text can echo the prompt or the key. */
export class ModelError extends CasemindError {
  readonly fault: Fault
  readonly retryAfterMs: number | undefined

  constructor(message: string, fault: Fault, retryAfterMs?: number) {
    super('UNAVAILABLE', message)
    this.fault = fault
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
    status >= 500 ? 'outage' : [408, 409, 429].includes(status) ? 'busy' : 'request',
    retryAfterMs(headers),
  )

export const noAnswer = (what: string) => new ModelError(`The model server ${what}.`, 'outage')
