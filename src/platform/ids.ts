import { v7, validate } from 'uuid'

/** Ids rise with time, so rows made in one instant still sort in the order they were made. */
export const newId = (): string => v7()

/** Keeps a client's arbitrary text out of queries and of the journal. */
export const isId = (value: unknown): value is string => validate(value)
