import { CasemindError } from '../../platform/errors.ts'

/** Where vectors come from: the model in this process, or a server. */
export interface EmbeddingProvider {
  name: string
  /** How many texts a background call should carry. */
  batchSize: number
  /** The longest pause between two attempts to load. */
  longestRetryMs: number
  load(signal: AbortSignal): Promise<void>
  /** An urgent call, for a question that somebody waits on, goes ahead of background work. */
  embed(texts: string[], options: { urgent: boolean; signal: AbortSignal }): Promise<Float32Array[]>
  close(): Promise<void>
}

/** The provider is alive, and will not take these texts. */
export class RefusedTexts extends CasemindError {
  constructor(message: string) {
    super('UNAVAILABLE', message)
  }
}
