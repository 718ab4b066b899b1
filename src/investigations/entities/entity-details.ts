import { z } from 'zod'
import type { Entity } from '../../generated/prisma/client.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { sealedText, tags } from '../../platform/input.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import { MAX_DETAILS, MAX_ENRICHMENT_LENGTH, MAX_LABEL_LENGTH, MAX_NOTE_LENGTH } from '../limits.ts'
import { type EntityText, entityKind } from './entity-kind.ts'

/** All that is known of an entity besides its value. */
export type EntityDetails = Pick<Entity, 'threatScore' | 'tags' | 'firstSeenAt' | 'lastSeenAt'> &
  Omit<EntityText, 'value'>

export const NO_DETAILS: Readonly<EntityDetails> = {
  threatScore: null,
  tags: [],
  firstSeenAt: null,
  lastSeenAt: null,
  notes: [],
  externalIds: [],
  enrichment: {},
}

const MAX_DEPTH = 20

const isShallow = (value: unknown, depth = MAX_DEPTH): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (depth > 0 && Object.values(value).every((part) => isShallow(part, depth - 1)))

const texts = (maxLength: number) =>
  z.array(sealedText(maxLength)).max(MAX_DETAILS, `must hold at most ${MAX_DETAILS}`)
const scoreRule = 'must be from 0 to 100'

export const detailFields = {
  threatScore: z.int().min(0, scoreRule).max(100, scoreRule).nullish(),
  tags: tags.nullish(),
  firstSeenAt: z.date().nullish(),
  lastSeenAt: z.date().nullish(),
  notes: texts(MAX_NOTE_LENGTH).nullish(),
  externalIds: texts(MAX_LABEL_LENGTH).nullish(),
  enrichment: z
    .unknown()
    .pipe(z.record(z.string(), z.unknown(), 'must be a JSON object').nullish())
    .refine((value) => isShallow(value), `must be nested at most ${MAX_DEPTH} deep`)
    .optional(),
}

type SomeDetails = { [Field in keyof EntityDetails]?: EntityDetails[Field] | null | undefined }

const union = (known: string[], more: string[] | null | undefined) => [
  ...new Set([...known, ...(more ?? [])]),
]
const extreme = (pick: (...times: number[]) => number, known: Date | null, more: Date | null | undefined) =>
  known && more ? new Date(pick(known.getTime(), more.getTime())) : (known ?? more ?? null)

/** Lists are joined and the span of sightings widened; a later score, or enrichment under the same name, wins. */
export const mergeDetails = (known: EntityDetails, more: SomeDetails): EntityDetails => ({
  threatScore: more.threatScore ?? known.threatScore,
  tags: union(known.tags, more.tags),
  firstSeenAt: extreme(Math.min, known.firstSeenAt, more.firstSeenAt),
  lastSeenAt: extreme(Math.max, known.lastSeenAt, more.lastSeenAt),
  notes: union(known.notes, more.notes),
  externalIds: union(known.externalIds, more.externalIds),
  enrichment: { ...known.enrichment, ...more.enrichment },
})

export const entityDetails = (seal: Seal, row: Entity) =>
  mergeDetails(NO_DETAILS, { ...row, ...entityKind.open(seal, row) })

/** Details as a row holds them, once they are known to fit. */
export function detailColumns(value: string, { notes, externalIds, enrichment, ...columns }: EntityDetails) {
  if ([notes, externalIds, columns.tags].some((list) => list.length > MAX_DETAILS)) {
    throw limitExceeded(`An entity holds at most ${MAX_DETAILS} each of notes, tags and external ids.`)
  }
  if (JSON.stringify(enrichment).length > MAX_ENRICHMENT_LENGTH) {
    throw limitExceeded(`An entity's enrichment is at most ${MAX_ENRICHMENT_LENGTH} characters of JSON.`)
  }
  return { ...columns, text: { value, notes, externalIds, enrichment } }
}
