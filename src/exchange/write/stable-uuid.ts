import { createHash } from 'node:crypto'
import { v4 } from 'uuid'

/** The same for the same names in every export, in the version 4 form that STIX and MISP ask for. */
export const stableUuid = (...names: string[]) =>
  v4({ random: createHash('sha256').update(JSON.stringify(names)).digest().subarray(0, 16) })
