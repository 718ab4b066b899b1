import type { Actor } from '../access/actor.ts'
import { exceeds, highestMarking } from '../access/markings.ts'
import { requireCase } from '../access/policy.ts'
import type { Tlp } from '../generated/prisma/enums.ts'
import { badInput, limitExceeded } from '../platform/errors.ts'
import type { ExchangeServices } from './exchange-services.ts'
import { takeSnapshot } from './take-snapshot.ts'
import { recordsOf } from './write/case-snapshot.ts'
import { EXPORT_FORMATS, type ExportFormat } from './write/export-formats.ts'

export interface ExportedFile {
  filename: string
  mediaType: string
  content: string
  tlp: Tlp
  textWithheld: boolean
}

interface ExportInput {
  id: string
  format: ExportFormat
  maxTlp?: Tlp | null | undefined
}

export async function exportInvestigation(
  { db }: ExchangeServices,
  actor: Actor,
  { id, format, maxTlp }: ExportInput,
): Promise<ExportedFile> {
  const investigation = await requireCase(db, actor, id)
  if (maxTlp && exceeds(investigation.tlp, maxTlp)) {
    throw badInput(
      'maxTlp',
      `is below the case's own marking, ${investigation.tlp}, which covers everything in it`,
    )
  }
  // A ceiling is a lower clearance, so the one policy decides what is under it.
  const reader = maxTlp && exceeds(actor.clearance, maxTlp) ? { ...actor, clearance: maxTlp } : actor
  const { snapshot, textWithheld } = await takeSnapshot(db, reader, investigation)
  const { suffix, mediaType, write } = EXPORT_FORMATS[format]
  const tlp = highestMarking(recordsOf(snapshot).map((record) => record.tlp))
  try {
    return {
      filename: investigation.caseNumber + suffix,
      mediaType,
      content: write(snapshot),
      tlp,
      textWithheld,
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw limitExceeded(
      'The case is too large for one file of this format. Export it as CSV, which leaves out evidence.',
    )
  }
}
