import type { CaseSnapshot } from './case-snapshot.ts'
import { writeEntitiesCsv, writeTimelineCsv } from './write-csv.ts'
import { writeMarkdown } from './write-markdown.ts'
import { writeMisp } from './write-misp.ts'
import { writeStix } from './write-stix.ts'

interface ExportFormatEntry {
  description: string
  /** What follows the case number in the file's name. */
  suffix: string
  mediaType: string
  write(snapshot: CaseSnapshot): string
}

export const EXPORT_FORMATS = {
  STIX: {
    description:
      'A STIX 2.1 bundle. Ids are the same in every export, so a consumer updates what it already has.',
    suffix: '.stix.json',
    mediaType: 'application/stix+json;version=2.1',
    write: writeStix,
  },
  MISP: {
    description: "One unpublished MISP event, for the importer's own organisation only.",
    suffix: '.misp.json',
    mediaType: 'application/json',
    write: writeMisp,
  },
  ENTITIES_CSV: {
    description: 'One row for each entity. Values are not defanged, and no cell can become a formula.',
    suffix: '-entities.csv',
    mediaType: 'text/csv',
    write: writeEntitiesCsv,
  },
  TIMELINE_CSV: {
    description: 'One row for each timeline event, oldest first, in UTC. No cell can become a formula.',
    suffix: '-timeline.csv',
    mediaType: 'text/csv',
    write: writeTimelineCsv,
  },
  MARKDOWN: {
    description: "A report for people, with indicators defanged and users' text escaped.",
    suffix: '.md',
    mediaType: 'text/markdown',
    write: writeMarkdown,
  },
  JSON: {
    description: 'The case and all of its records, with their ids and links.',
    suffix: '.json',
    mediaType: 'application/json',
    write: (snapshot) => JSON.stringify({ format: 'casemind-case', version: 1, ...snapshot }, null, 2),
  },
} satisfies Record<string, ExportFormatEntry>

export type ExportFormat = keyof typeof EXPORT_FORMATS
