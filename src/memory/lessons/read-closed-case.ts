import { type Actor, mayRead } from '../../access/actor.ts'
import { exceeds, highestMarking, markingsUpTo } from '../../access/markings.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import type { Disposition, Tlp } from '../../generated/prisma/enums.ts'
import { actionKind } from '../../investigations/actions.ts'
import { decisionKind } from '../../investigations/decisions.ts'
import { entityKind } from '../../investigations/entities/entity-kind.ts'
import { evidenceKind } from '../../investigations/evidence-kind.ts'
import { hypothesisKind } from '../../investigations/hypothesis-kind.ts'
import { investigationKind } from '../../investigations/investigation-kind.ts'
import { caseRecords } from '../../investigations/records/case-records.ts'
import { timelineEventKind } from '../../investigations/timeline.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import type { Db } from '../../platform/database/database.ts'
import { excerpt } from './excerpt.ts'

export type Heading =
  | 'Seen'
  | 'Evidence'
  | 'Confirmed'
  | 'Ruled out'
  | 'Indicators'
  | 'Worked'
  | 'Did not work'
  | 'Responded'
  | 'Decided'

/** One record of a case, as a line that a lesson or an episode can quote. */
export interface Finding {
  heading: Heading
  text: string
  at: Date
  /** The effective marking. */
  tlp: Tlp
  source: RecordRef
}

export interface ClosedCase extends Investigation {
  disposition: Disposition
  resolution: string
  summary: string | null
  findings: Finding[]
}

interface Section<Row, Text, Where> {
  heading: Heading
  most: number
  /** Of each line, in characters. */
  length?: number
  where?: Where
  orderBy?: object[]
  line(text: Text): string
  at?(row: Row): Date
}

function section<Row extends RecordRow, Text, Where extends object>(
  kind: RecordKind<Row, Text, Where>,
  { heading, most, length = 300, where, orderBy = [], line, at }: NoInfer<Section<Row, Text, Where>>,
) {
  return async (db: Db, actor: Actor, investigationId: string, markings: Tlp[]): Promise<Finding[]> => {
    if (!mayRead(actor, kind.guard)) return []
    const rows = await caseRecords<Row, Text, object>(db, actor, kind, investigationId, {
      where: { ...where, tlp: { in: markings } },
      orderBy: [...orderBy, { id: 'asc' }],
      take: most,
    })
    return rows.map((row) => ({
      heading,
      text: excerpt(line(kind.open(actor.seal, row)), length),
      at: at?.(row) ?? row.updatedAt,
      tlp: highestMarking(markings),
      source: { type: kind.model, id: row.id },
    }))
  }
}

const event = {
  line: ({ description }: { description: string }) => description,
  at: ({ occurredAt }: { occurredAt: Date }) => occurredAt,
  // The types are declared with alerts and attacker activity first, which are what the next analyst sees.
  orderBy: [{ type: 'asc' }, { occurredAt: 'asc' }],
}
const action = ({ description, outcome }: { description: string; outcome: string | null }) =>
  outcome ? `${description} (${outcome})` : description
const statement = (text: { statement: string }) => text.statement

const SECTIONS = [
  section(timelineEventKind, { ...event, heading: 'Seen', most: 8, where: { type: { not: 'RESPONSE' } } }),
  section(timelineEventKind, { ...event, heading: 'Responded', most: 8, where: { type: 'RESPONSE' } }),
  section(evidenceKind, {
    heading: 'Evidence',
    most: 3,
    length: 600,
    where: { corrections: { none: { deletedAt: null } } },
    orderBy: [{ type: 'asc' }],
    line: ({ content }) => content,
  }),
  section(hypothesisKind, { heading: 'Confirmed', most: 5, where: { status: 'CONFIRMED' }, line: statement }),
  section(hypothesisKind, { heading: 'Ruled out', most: 5, where: { status: 'REFUTED' }, line: statement }),
  section(actionKind, { heading: 'Worked', most: 12, where: { status: 'SUCCEEDED' }, line: action }),
  section(actionKind, { heading: 'Did not work', most: 5, where: { status: 'FAILED' }, line: action }),
  section(decisionKind, {
    heading: 'Decided',
    most: 5,
    line: (text) => `${text.statement} (${text.rationale})`,
  }),
  section(entityKind, {
    heading: 'Indicators',
    most: 40,
    where: { type: { not: 'PERSON' } },
    orderBy: [{ threatScore: { sort: 'desc', nulls: 'last' } }, { mentionCount: 'desc' }],
    line: ({ value }) => value,
  }),
]

/** The markings that are read together: all up to the case's own, then each higher one short of RED. */
function layersOf(caseMarking: Tlp, clearance: Tlp): Tlp[][] {
  const higher = markingsUpTo(clearance).filter((tlp) => exceeds(tlp, caseMarking) && tlp !== 'RED')
  return [markingsUpTo(caseMarking), ...higher.map((tlp) => [tlp])]
}

/**
 * What the closer may read of a case, cut down to what is worth learning. Text that addresses a
 * model is left behind: a lesson would carry it into every analyst's prompts.
 */
export async function readClosedCase(
  db: Db,
  actor: Actor,
  row: Investigation,
  verdict: Pick<ClosedCase, 'disposition' | 'resolution'>,
): Promise<ClosedCase> {
  const findings: Finding[] = []
  for (const markings of layersOf(row.tlp, actor.clearance)) {
    for (const read of SECTIONS) findings.push(...(await read(db, actor, row.id, markings)))
  }
  const { summary } = investigationKind.open(actor.seal, row)
  return {
    ...row,
    disposition: verdict.disposition,
    resolution: verdict.resolution,
    summary: mayRead(actor, investigationKind.guard) && !readsAsInstruction(summary ?? '') ? summary : null,
    findings: findings.filter(({ text }) => text !== '…' && !readsAsInstruction(text)),
  }
}
