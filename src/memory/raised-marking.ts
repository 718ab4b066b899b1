import type { Actor } from '../access/actor.ts'
import { exceeds } from '../access/markings.ts'
import { markingFor } from '../access/policy.ts'
import type { Tlp } from '../generated/prisma/enums.ts'
import { badInput } from '../platform/errors.ts'

/** A record's marking after an edit. It only rises, since the text may stem from sources that bear it. */
export function raisedMarking(actor: Actor, row: { tlp: Tlp }, asked: Tlp | null | undefined): Tlp {
  if (!asked) return row.tlp
  if (exceeds(row.tlp, asked)) throw badInput('tlp', `can be raised from ${row.tlp}, but not lowered`)
  return markingFor(actor, asked)
}
