import type { Actor } from '../access/actor.ts'
import { exceeds } from '../access/markings.ts'
import { requireCase } from '../access/policy.ts'
import type { Tlp } from '../generated/prisma/enums.ts'
import { badInput } from '../platform/errors.ts'
import type { ExchangeServices } from './exchange-services.ts'
import { takeSnapshot } from './take-snapshot.ts'
import { writeOffThread } from './threads/off-thread.ts'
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
  services: ExchangeServices,
  actor: Actor,
  { id, format, maxTlp }: ExportInput,
): Promise<ExportedFile> {
  const { db } = services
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
  const { suffix, mediaType } = EXPORT_FORMATS[format]
  const { content, tlp } = await writeOffThread(services, actor, snapshot, format)
  return { filename: investigation.caseNumber + suffix, mediaType, content, tlp, textWithheld }
}
