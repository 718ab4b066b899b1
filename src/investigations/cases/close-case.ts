import { z } from 'zod'
import type { ActorWrite } from '../../access/actor.ts'
import { requireWritableCase } from '../../access/policy.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import { Disposition } from '../../generated/prisma/enums.ts'
import { conflict } from '../../platform/errors.ts'
import { id, parseInput, sealedText } from '../../platform/input.ts'
import { investigationKind } from '../investigation-kind.ts'

export const caseEdit = z.object({ id, expectedVersion: z.int().nullish() })

/** The case that an edit names, if the actor may write to it and has not missed another's edit. */
export async function requireCurrentCase({ db, actor }: ActorWrite, edit: z.output<typeof caseEdit>) {
  const found = await requireWritableCase(db, actor, edit.id)
  if (edit.expectedVersion != null && edit.expectedVersion !== found.version) {
    throw conflict(
      `expectedVersion: the case is now at version ${found.version}. Read it again, then retry.`,
      {
        currentVersion: found.version,
      },
    )
  }
  return found
}

export const closeCaseInput = caseEdit.extend({ disposition: z.enum(Disposition), resolution: sealedText() })

export async function closeCase(write: ActorWrite, input: z.input<typeof closeCaseInput>) {
  const { disposition, resolution, ...edit } = parseInput(closeCaseInput, input)
  const before = await requireCurrentCase(write, edit)
  if (before.status === 'CLOSED')
    throw conflict('The case is already closed. Reopen it to close it differently.')
  return updateRecord(write, investigationKind, before, {
    status: 'CLOSED',
    disposition,
    closedAt: write.now,
    version: before.version + 1,
    text: { resolution },
  })
}

/** What reopening takes back. */
export const UNRESOLVED = { disposition: null, closedAt: null, text: { resolution: null } }

export async function reopenCase(write: ActorWrite, input: z.input<typeof caseEdit>) {
  const before = await requireCurrentCase(write, parseInput(caseEdit, input))
  if (before.status !== 'CLOSED') throw conflict('The case is not closed.')
  const change = { ...UNRESOLVED, status: 'IN_PROGRESS' as const, version: before.version + 1 }
  return updateRecord(write, investigationKind, before, change)
}
