import { Tlp } from '../../../generated/prisma/enums.ts'
import { readLabels } from '../../entity-labels.ts'
import { TLP_MARKING_IDS } from '../../stix-markings.ts'
import { highestStated, readTlp, tlpMentionedIn } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { flatten, objectsOf, textsOf } from '../json-values.ts'
import type { StixObject } from './stix-object.ts'

const STANDARD = Object.values(Tlp).flatMap((tlp) =>
  TLP_MARKING_IDS[tlp].map((id) => [`marking-definition--${id}`, tlp] as const),
)

/**
 * Returns the function that gives an object's marking. A record has one marking, so a granular one on
 * any property marks all of it.
 */
export function readMarkings(objects: StixObject[], draft: DraftBuilder) {
  const known = new Map<string, Tlp | undefined>(STANDARD)
  for (const { type, id, json } of objects) {
    if (type !== 'marking-definition') continue
    const texts = [...flatten([json.name, json.definition, json.extensions]).values()].flat()
    const tlp = highestStated([
      known.get(id.toLowerCase()),
      ...texts.map((text) => readTlp(text) ?? tlpMentionedIn(text)),
    ])
    known.set(id.toLowerCase(), tlp)
    if (!tlp) draft.warn(id, `The marking ${quoted(texts.join(' '))} is not TLP, and is not carried over.`)
  }

  return ({ id, json }: StixObject) => {
    const granular = objectsOf(json.granular_markings).map((marking) => marking.marking_ref)
    const stated = [...textsOf(json.object_marking_refs), ...textsOf(granular)].map((written) => {
      const reference = written.toLowerCase()
      if (!known.has(reference)) {
        known.set(reference, undefined)
        draft.warn(
          id,
          `The marking ${quoted(written)} is neither in the file nor a standard one, and was not applied.`,
        )
      }
      return known.get(reference)
    })
    return highestStated([...stated, readLabels(textsOf(json.labels)).tlp])
  }
}
