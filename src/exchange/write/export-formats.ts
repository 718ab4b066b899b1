import { limitExceeded } from '../../platform/errors.ts'
import { type CaseSnapshot, markingOfSnapshot } from './case-snapshot.ts'
import { writeEntitiesCsv, writeTimelineCsv } from './write-csv.ts'
import { writeMarkdown } from './write-markdown.ts'
import { writeMisp } from './write-misp.ts'
import { writeStix } from './write-stix.ts'

interface ExportFormatEntry {
  /** What follows the case number in the file's name. */
  suffix: string
  mediaType: string
  write(snapshot: CaseSnapshot): string
}

export const EXPORT_FORMATS = {
  STIX: {
    suffix: '.stix.json',
    mediaType: 'application/stix+json;version=2.1',
    write: writeStix,
  },
  MISP: {
    suffix: '.misp.json',
    mediaType: 'application/json',
    write: writeMisp,
  },
  ENTITIES_CSV: {
    suffix: '-entities.csv',
    mediaType: 'text/csv',
    write: writeEntitiesCsv,
  },
  TIMELINE_CSV: {
    suffix: '-timeline.csv',
    mediaType: 'text/csv',
    write: writeTimelineCsv,
  },
  MARKDOWN: {
    suffix: '.md',
    mediaType: 'text/markdown',
    write: writeMarkdown,
  },
  JSON: {
    suffix: '.json',
    mediaType: 'application/json',
    write: (snapshot) => JSON.stringify({ format: 'casemind-case', version: 1, ...snapshot }, null, 2),
  },
} satisfies Record<string, ExportFormatEntry>

export type ExportFormat = keyof typeof EXPORT_FORMATS

export function writeFile(snapshot: CaseSnapshot, format: ExportFormat) {
  try {
    return { content: EXPORT_FORMATS[format].write(snapshot), tlp: markingOfSnapshot(snapshot) }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw limitExceeded(
      'The case is too large for one file of this format. Export it as CSV, which leaves out evidence.',
    )
  }
}
