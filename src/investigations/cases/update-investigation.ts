import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { exceeds } from '../../access/markings.ts'
import { markingFor } from '../../access/policy.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import { InvestigationStatus, Severity } from '../../generated/prisma/enums.ts'
import { badInput } from '../../platform/errors.ts'
import { parseInput, plainText, tags } from '../../platform/input.ts'
import { recountMentions } from '../entities/mentions.ts'
import { investigationKind } from '../investigation-kind.ts'
import type { InvestigationServices } from '../investigation-services.ts'
import { MAX_TITLE_LENGTH } from '../limits.ts'
import { optionalText } from '../records/optional-text.ts'
import { marking } from '../records/store-records.ts'
import { caseEdit, requireCurrentCase, UNRESOLVED } from './close-case.ts'
import { requireCaseLead } from './team.ts'

const updateInvestigationInput = caseEdit.extend({
  title: plainText(MAX_TITLE_LENGTH).nullish(),
  summary: optionalText(),
  status: z.enum(InvestigationStatus).nullish(),
  severity: z.enum(Severity).nullish(),
  tlp: marking,
  tags: tags.nullish(),
})

export async function updateInvestigation(
  { journal, caseListeners }: InvestigationServices,
  actor: Actor,
  input: z.input<typeof updateInvestigationInput>,
) {
  const edit = parseInput(updateInvestigationInput, input)
  return journal.write(actor, async (write) => {
    const before = await requireCurrentCase(write, edit)
    const status = edit.status ?? before.status
    if (status === 'CLOSED' && before.status !== 'CLOSED') {
      throw badInput('status', 'closing needs a disposition and a resolution: use closeInvestigation')
    }
    const tlp = markingFor(actor, edit.tlp ?? before.tlp)
    if (exceeds(before.tlp, tlp)) requireCaseLead(actor, before, 'lower its marking')
    const reopened = before.status === 'CLOSED' && status !== 'CLOSED'

    const after = await updateRecord(write, investigationKind, before, {
      ...(reopened && UNRESOLVED),
      title: edit.title ?? undefined,
      severity: edit.severity ?? undefined,
      tags: edit.tags ?? undefined,
      status,
      tlp,
      version: before.version + 1,
      text: { summary: edit.summary, ...(reopened && UNRESOLVED.text) },
    })
    if (tlp !== before.tlp) {
      const where = { investigationId: after.id, mentions: { some: {} } }
      await recountMentions(
        write,
        (await write.db.entity.findMany({ where, select: { id: true } })).map(({ id }) => id),
      )
    }
    if (reopened) for (const listener of caseListeners) await listener(write, before, after)
    return after
  })
}
