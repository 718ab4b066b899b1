import { createHash } from 'node:crypto'
import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../access/actor.ts'
import { markingFor, requireWritableCase } from '../access/policy.ts'
import type { Investigation } from '../generated/prisma/client.ts'
import { Severity } from '../generated/prisma/enums.ts'
import { openCase } from '../investigations/cases/open-case.ts'
import { MAX_TITLE_LENGTH } from '../investigations/limits.ts'
import { id, MAX_TEXT_LENGTH, parseInput } from '../platform/input.ts'
import type { ExchangeServices } from './exchange-services.ts'
import { bytesOf, type FileInput, fileInput } from './file-input.ts'
import { progressReporter } from './import-progress.ts'
import type { ImportReport } from './import-report.ts'
import type { FittedDraft } from './store/fit-draft.ts'
import { recordCount, storeDraft } from './store/store-draft.ts'
import { readOffThread } from './threads/off-thread.ts'
import { highestStated } from './tlp-labels.ts'

interface Target {
  /** Refuses before the work of reading is spent. */
  authorize(): unknown
  enter(
    write: ActorWrite,
    file: { draft: FittedDraft; bytes: Buffer; filename: string | undefined },
  ): Promise<{ row: Investigation; isNew: boolean }>
}

/** A dry run does all that the import does, and throws this to have it rolled back. */
class Preview extends Error {
  readonly report: ImportReport

  constructor(report: ImportReport) {
    super('A dry run was rolled back')
    this.report = report
  }
}

async function runImport(
  services: ExchangeServices,
  actor: Actor,
  input: FileInput,
  target: Target,
): Promise<ImportReport> {
  const { dryRun, tlp, dateOrder, timeZone, encoding, tableKind } = input
  const filename = input.filename ?? input.file?.name
  const progress = progressReporter(services, actor, input.importId)
  try {
    progress({ stage: 'READING' })
    await target.authorize()
    markingFor(actor, tlp)
    const bytes = await bytesOf(input)
    const options = { filename, dateOrder, timeZone, encoding, tableKind }
    const draft = await readOffThread(services, actor, bytes, options, tlp)
    const total = recordCount(draft)
    progress({ stage: 'STORING', total })

    const importer: Actor = { ...actor, origin: 'IMPORT' }
    const report = await services.journal
      .write(importer, async (write) => {
        const { row, isNew } = await target.enter(write, { draft, bytes, filename })
        const report = {
          ...(await storeDraft(services, write, row, draft, (done) => progress({ done }))),
          format: draft.format,
          warnings: draft.warnings,
          dryRun,
          investigationCreated: isNew,
          investigationId: dryRun && isNew ? null : row.id,
        }
        if (dryRun) throw new Preview(report)
        return report
      })
      .catch((error: unknown) => {
        if (!(error instanceof Preview)) throw error
        // It wrote nothing, but it has told its caller which values the case holds.
        const { investigationId } = error.report
        services.journal.note(actor, {
          operation: 'READ',
          success: true,
          resourceType: 'ImportReport',
          investigationId,
        })
        return error.report
      })
    progress({ stage: 'COMPLETED', done: total })
    return report
  } catch (error) {
    progress({ stage: 'FAILED' })
    throw error
  }
}

const importFileInput = fileInput.extend({ investigationId: id })

export async function importFile(
  services: ExchangeServices,
  actor: Actor,
  input: z.input<typeof importFileInput>,
) {
  const { investigationId, ...file } = parseInput(importFileInput, input)
  return runImport(services, actor, file, {
    authorize: () => requireWritableCase(services.db, actor, investigationId),
    enter: async ({ db }) => ({ row: await requireWritableCase(db, actor, investigationId), isNew: false }),
  })
}

const newCaseInput = fileInput.extend({
  title: z.string().nullish(),
  severity: z.enum(Severity).nullish(),
  memberIds: z.array(z.string()).nullish(),
})

const asTitle = (text = '') =>
  text
    .slice(0, MAX_TITLE_LENGTH)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
    .trim()

export async function createInvestigationFromFile(
  services: ExchangeServices,
  actor: Actor,
  input: z.input<typeof newCaseInput>,
) {
  const { title, severity, memberIds, ...file } = parseInput(newCaseInput, input)
  return runImport(services, actor, file, {
    authorize: () => requirePermission(actor, 'WRITE_TEAM'),
    async enter(write, { draft: { subject, format }, bytes, filename }) {
      const { row, outcome } = await openCase(write, {
        key: `file ${createHash('sha256').update(bytes).digest('hex')}`,
        title: title ?? (asTitle(subject?.title) || asTitle(filename) || `Imported ${format}`),
        summary: subject?.summary?.slice(0, MAX_TEXT_LENGTH),
        severity: severity ?? subject?.severity,
        // The title and summary are the file's words. A public file does not make the case about it public.
        tlp: highestStated([markingFor(actor, file.tlp), subject?.tlp]),
        memberIds,
      })
      return { row, isNew: outcome === 'created' }
    },
  })
}
