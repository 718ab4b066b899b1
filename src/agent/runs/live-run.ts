import type { Actor } from '../../access/actor.ts'
import type { AgentServices } from '../agent-services.ts'
import type { Emit } from '../events/run-event.ts'
import type { RunClock } from './run-clock.ts'
import type { RunRecorder } from './run-recorder.ts'
import type { RunSources } from './run-sources.ts'
import type { Asked } from './store-question.ts'

/** A run in progress, as the code that produces its answer sees it. */
export interface LiveRun extends Asked {
  services: AgentServices
  recorder: RunRecorder
  emit: Emit
  sources: RunSources
  clock: RunClock
  /** Aborts on a cancel, a limit, lost access or shutdown. */
  signal: AbortSignal
  /** The asker with the rights that they have now. Throws once the run must stop. */
  actor(): Promise<Actor>
  /** The session's case, which tools work on unless told another. */
  investigationId: string | null
  /** The asker's own model key. It lives only here. */
  apiKey: string | undefined
}

/** Streams an answer as Token events. `truncated` says that the model ran out of room. */
export type Answerer = (run: LiveRun) => Promise<{ truncated: boolean }>
