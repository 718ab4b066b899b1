import { type Actor, requireReadable } from '../../access/actor.ts'
import { visibleCases } from '../../access/policy.ts'
import type { Prisma } from '../../generated/prisma/client.ts'
import type { Disposition, InvestigationStatus, Severity } from '../../generated/prisma/enums.ts'
import { anyOf, containing } from '../../platform/database/database.ts'
import { table } from '../../platform/database/table.ts'
import { matchingIds } from '../../recall/matching-ids.ts'
import type { RecallServices } from '../../recall/recall-services.ts'
import { CASE_RECORD_KINDS } from '../case-record-kinds.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { withValue } from '../entities/find-entities.ts'
import { anyId, anyTag, madeFilter, type RecordFilter } from '../lists/record-filter.ts'
import { type SearchArguments, searchFilter } from '../lists/search-filter.ts'
import { notPersonal } from '../records/case-records.ts'

interface CaseFilter extends RecordFilter {
  status?: InvestigationStatus[] | null | undefined
  severity?: Severity[] | null | undefined
  disposition?: Disposition[] | null | undefined
  tags?: string[] | null | undefined
  leadIds?: string[] | null | undefined
  memberIds?: string[] | null | undefined
  entityValue?: string | null | undefined
  deleted?: boolean | null | undefined
}

async function casesMentioning(services: RecallServices, actor: Actor, word: string) {
  const cases = await Promise.all(
    CASE_RECORD_KINDS.map(async (kind) => {
      const ids = await matchingIds(services, actor, { types: [kind.model], word })
      if (ids.length === 0) return []
      const where = { AND: [kind.visible(actor), notPersonal(kind), { id: { in: ids } }] }
      return table(services.db, kind.model).groupBy({ by: ['investigationId'], where, _count: true })
    }),
  )
  return cases.flat().map(({ investigationId }) => String(investigationId))
}

function holding(actor: Actor, value: string) {
  requireReadable(actor, entityKind.guard)
  return {
    entities: {
      some: { AND: [entityKind.visible(actor), notPersonal(entityKind), withValue(actor, { value })] },
    },
  }
}

/** The visible cases under a list's filters and search. */
export async function caseFilter(
  services: RecallServices,
  actor: Actor,
  { filter: given, ...search }: SearchArguments & { filter?: CaseFilter | null | undefined },
): Promise<Prisma.InvestigationWhereInput> {
  const filter = given ?? {}
  const found = await searchFilter<Prisma.InvestigationWhereInput>(services, actor, search, {
    model: 'Investigation',
    plain: (word) => [
      { title: containing(word) },
      { caseNumber: containing(word) },
      { tags: { hasSome: [word, word.toLowerCase()] } },
      { lead: { name: containing(word) } },
    ],
    related: (word) => casesMentioning(services, actor, word),
  })
  return {
    ...madeFilter(filter),
    ...anyTag(filter.tags),
    status: anyOf(filter.status),
    severity: anyOf(filter.severity),
    disposition: anyOf(filter.disposition),
    tlp: anyOf(filter.tlp),
    leadId: anyId('leadIds', filter.leadIds),
    AND: [
      // Spread on purpose, to replace the policy's own `deletedAt`.
      { ...visibleCases(actor), deletedAt: filter.deleted ? { not: null } : null },
      filter.memberIds?.length ? { members: { some: { userId: anyId('memberIds', filter.memberIds) } } } : {},
      filter.entityValue ? holding(actor, filter.entityValue) : {},
      found,
    ],
  }
}
