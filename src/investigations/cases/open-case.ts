import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { markingFor, requireWritableCase } from '../../access/policy.ts'
import { linkSources, markingOf, type Source } from '../../access/records/derivations.ts'
import { insertRecord, updateRecord } from '../../access/records/write-records.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import { Severity } from '../../generated/prisma/enums.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { forbidden } from '../../platform/errors.ts'
import { id, orDefault, parseInput, plainText, tags } from '../../platform/input.ts'
import { investigationKind } from '../investigation-kind.ts'
import { MAX_TITLE_LENGTH } from '../limits.ts'
import { optionalText } from '../records/optional-text.ts'
import { keepRedInItsCase } from '../records/scope.ts'
import { draftFields, findByKeyHash, type Stored } from '../records/store-records.ts'
import { joinTeam } from './team.ts'

const caseDraft = z.object({
  ...draftFields,
  title: plainText(MAX_TITLE_LENGTH),
  summary: optionalText(),
  severity: orDefault(z.enum(Severity), 'MEDIUM'),
  tags: orDefault(tags, []),
  memberIds: orDefault(z.array(id), []),
})

type CaseDraft = z.input<typeof caseDraft>

/** The writer becomes the lead. A `key` that opened a case which they may see gives that case again. */
export async function openCase(
  write: ActorWrite,
  draft: CaseDraft,
  sources: Source[] = [],
): Promise<Stored<Investigation>> {
  const { db, actor, seal } = write
  requirePermission(actor, 'WRITE_TEAM')
  if (actor.tenantId !== actor.homeTenantId) {
    throw forbidden(
      "The operator is no user of this tenant, so cannot lead a case in it. Use one of its users' keys.",
    )
  }
  const { key, summary, memberIds, tlp: stated, ...columns } = parseInput(caseDraft, draft)
  const tlp = highestMarking([markingFor(actor, stated), markingOf(sources)])
  keepRedInItsCase(sources, null)

  const keyHash = key == null ? null : seal.hash('case key', key)
  const known = keyHash && (await findByKeyHash(write, investigationKind, [keyHash])).get(keyHash)?.at(-1)
  if (known) {
    if (!stated || !exceeds(stated, known.tlp)) return { row: known, outcome: 'unchanged' }
    await requireWritableCase(db, actor, known.id)
    const raised = { tlp: stated, version: known.version + 1 }
    return { row: await updateRecord(write, investigationKind, known, raised), outcome: 'updated' }
  }

  const { lastCaseNumber: number } = await db.tenant.update({
    where: { id: actor.tenantId },
    data: { lastCaseNumber: { increment: 1 } },
  })
  const row = await insertRecord(write, investigationKind, {
    ...columns,
    number,
    caseNumber: `CASE-${String(number).padStart(4, '0')}`,
    tlp,
    keyHash,
    status: 'OPEN',
    disposition: null,
    closedAt: null,
    leadId: actor.userId,
    version: 1,
    text: { summary: summary ?? null, resolution: null },
  })
  await joinTeam(write, row.id, [actor.userId, ...memberIds])
  await linkSources(write, [{ derived: { type: 'Investigation', id: row.id }, sources }])
  return { row, outcome: 'created' }
}

export const createInvestigation = async ({ journal }: JournalServices, actor: Actor, input: CaseDraft) =>
  (await journal.write(actor, (write) => openCase(write, input))).row
