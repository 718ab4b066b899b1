import type { Tlp } from '../../../generated/prisma/enums.ts'

export interface Row {
  location: string
  /** Trimmed. A row with nothing in it is never made. */
  cells: string[]
  /** Whether an empty row comes just before it. */
  afterGap?: boolean
  /** A marking from outside the table, such as a sheet's name or page header. */
  tlp?: Tlp | undefined
}

export const splitTags = (cell: string) =>
  cell.split(cell.includes('\n') ? '\n' : /[,;|]/).map((tag) => tag.trim())

/** Stands between an entity's notes in one cell. */
export const NOTE_SEPARATOR = '\n---\n'
