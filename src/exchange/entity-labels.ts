import { EntityType, type Tlp } from '../generated/prisma/enums.ts'
import { highestStated, readTlp } from './tlp-labels.ts'

export const entityTypeCalled = (name: string) => Object.values(EntityType).find((type) => type === name)

/**
 * Neither STIX nor MISP has a place for every entity type, or for a threat score. Machine tags carry
 * them, so that an export imports again as it was.
 */
export const machineTags = ({ type, threatScore }: { type: EntityType; threatScore: number | null }) => [
  `casemind:entity-type="${type}"`,
  ...(threatScore === null ? [] : [`casemind:threat-score="${threatScore}"`]),
]

/** Sorts labels into markings, the machine tags above, and ordinary tags. */
export function readLabels(labels: string[]) {
  const tags: string[] = []
  let tlp: Tlp | undefined
  let type: EntityType | undefined
  let threatScore: number | undefined
  for (const label of labels) {
    const [, name, value = ''] = /^casemind:(entity-type|threat-score)="(\w+)"$/.exec(label) ?? []
    const marking = /^\W*tlp/i.test(label) ? readTlp(label) : undefined
    if (marking) tlp = highestStated([tlp, marking])
    else if (name === 'entity-type') type = entityTypeCalled(value)
    else if (name && /^(?:\d\d?|100)$/.test(value)) threatScore = Number(value)
    else tags.push(label)
  }
  return { tags, tlp, type, threatScore }
}
