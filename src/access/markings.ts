import { Tlp } from '../generated/prisma/enums.ts'

/** From the least restricted to the most. */
export const MARKINGS = Object.values(Tlp)

export const DEFAULT_MARKING: Tlp = 'AMBER'

export const exceeds = (marking: Tlp, other: Tlp) => MARKINGS.indexOf(marking) > MARKINGS.indexOf(other)

export const markingsUpTo = (clearance: Tlp) => MARKINGS.filter((marking) => !exceeds(marking, clearance))

export const highestMarking = (markings: (Tlp | null | undefined)[]) =>
  markings.reduce<Tlp>(
    (highest, marking) => (marking && exceeds(marking, highest) ? marking : highest),
    'CLEAR',
  )
