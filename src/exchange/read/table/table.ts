export interface Row {
  location: string
  /** Trimmed. A row with nothing in it is never made. */
  cells: string[]
  /** Whether an empty row comes just before it. */
  afterGap?: boolean
}

/** Stands between an entity's notes in one cell. */
export const NOTE_SEPARATOR = '\n---\n'
