export interface LoggedEvent {
  /** Given by the stream's one writer: 1, 2, 3… */
  readonly seq: number
  /** Opaque, and sealed by the writer. */
  readonly payload: string
  /** Set on the event that ends the stream. */
  readonly last?: boolean
}

export interface EventPage {
  /** In order. Readers in one process get the same objects, so a WeakMap can open each event once. */
  events: readonly LoggedEvent[]
  /** How many events just before these are no longer kept. The reader must report it. */
  missed: number
}

export interface EventLog {
  /** Never throws and never waits. An event that does not come after the stream's head, or follows its last, is ignored. */
  append(stream: string, event: LoggedEvent): void
  /** The newest event, or undefined when the stream has not begun, has expired or cannot be reached. */
  head(stream: string): Promise<LoggedEvent | undefined>
  /**
   * Yields what follows `after`, then follows live, until the last event, a drop or an abort. A stream
   * that is quiet, unknown or out of reach yields an empty page every second: the time to ask PostgreSQL.
   */
  read(stream: string, after: number, signal: AbortSignal): AsyncGenerator<EventPage, void>
  /** Deletes the streams on every replica, and ends their readers. Throws UNAVAILABLE when Redis is down. */
  drop(streams: string[]): Promise<void>
  close(): Promise<void>
}

export interface EventLogBounds {
  /** Events kept for each stream. */
  eventLogLength: number
  /** How long a stream is kept after its last event, in milliseconds. */
  eventLogLifetime: number
}
