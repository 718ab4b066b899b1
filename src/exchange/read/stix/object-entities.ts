import type { EntityType } from '../../../generated/prisma/enums.ts'
import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { type Indicator, normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { flatten, type JsonObject, objectOf, objectsOf, textOf } from '../json-values.ts'
import { readValue, recognise, type TypeHint } from '../read-value.ts'
import { hintOfPath } from './observable-paths.ts'
import { parsePattern } from './parse-pattern.ts'
import { attackIdOf, type StixObject } from './stix-object.ts'

interface Found {
  indicators: Indicator[]
  notes: string[]
  /** The values describe one thing, as a file's hashes do, rather than being alternatives. */
  related?: boolean
}

const NAMED = new Map<string, EntityType>([
  ['malware', 'MALWARE'],
  ['tool', 'TOOL'],
  ['threat-actor', 'THREAT_ACTOR'],
  ['intrusion-set', 'THREAT_ACTOR'],
  ['campaign', 'CAMPAIGN'],
  ['location', 'PLACE'],
  ['identity', 'ORGANISATION'],
  ['vulnerability', 'CVE'],
  ['attack-pattern', 'ATTACK_TECHNIQUE'],
  ['attack-action', 'ATTACK_TECHNIQUE'],
  ['infrastructure', 'OTHER'],
  ['attack-asset', 'OTHER'],
])
const IDENTITY_CLASSES = new Map<unknown, EntityType>([
  ['individual', 'PERSON'],
  ['system', 'HOST'],
])

function named(object: StixObject, usual: EntityType): Found {
  const { json } = object
  const name = textOf(json.name) || textOf(json.country) || textOf(json.region)
  const type = IDENTITY_CLASSES.get(json.identity_class) ?? usual
  if (type !== 'CVE' && type !== 'ATTACK_TECHNIQUE') {
    const indicator = normaliseIndicator(name, type === 'OTHER' ? undefined : type)
    return { indicators: indicator ? [indicator] : [], notes: [] }
  }
  const ids = [
    attackIdOf(object),
    ...[json.technique_id, json.x_mitre_id].map(textOf),
    ...name.split(/[\s:[\]()]+/),
    ...objectsOf(json.external_references).map(({ external_id }) => textOf(external_id)),
  ]
  const indicator =
    ids.map((id) => normaliseIndicator(id, type)).find(Boolean) ?? normaliseIndicator(name, 'OTHER')
  return { indicators: indicator ? [indicator] : [], notes: indicator?.value === name ? [] : [name] }
}

/** A value that was pasted with a word beside it. */
const salvage = (raw: string, [type]: TypeHint) => extractIndicators(raw).find((found) => found.type === type)

function readProperty(path: string, raw: string, location: string, draft: DraftBuilder) {
  const hint = hintOfPath(path)
  const indicator = hint && (readValue(raw, hint) ?? salvage(raw, hint))
  if (hint && !indicator)
    draft.warn(location, `${quoted(raw)} is not a valid ${path}, so no entity was made of it.`)
  return indicator ? [indicator] : []
}

function inPattern({ id, json }: StixObject, draft: DraftBuilder): Found {
  const pattern = textOf(json.pattern)
  const comparisons = parsePattern(pattern)
  const indicators = comparisons.flatMap(({ path, values }) =>
    values.flatMap((raw) => readProperty(path, raw, id, draft)),
  )
  const isUnderstood = comparisons.every(
    ({ path, values }) => values.length > 0 && (hintOfPath(path)?.[0] ?? 'OTHER') !== 'OTHER',
  )
  const related =
    comparisons.length > 1 &&
    (!/'[\s\])]*OR\b/i.test(pattern) || comparisons.every(({ path }) => path.includes('hashes')))
  const notes = isUnderstood ? [] : [`STIX pattern: ${pattern}`]
  if (indicators.length > 0) return { indicators, notes, related }

  // A custom observable, such as an app's id, is still a value to look for.
  const [only, ...others] = comparisons
  const custom = only && !hintOfPath(only.path) && others.length === 0 ? only.values : []
  const values = custom.flatMap(
    (raw) => (raw.includes('://') ? recognise(raw) : normaliseIndicator(raw, 'OTHER')) ?? [],
  )
  if (values.length > 0 || !only) return { indicators: values, notes }
  draft.warn(
    id,
    'The pattern names no exact value, so the pattern itself is kept as an entity of type OTHER.',
  )
  return { indicators: [{ type: 'OTHER', value: pattern }], notes: [] }
}

const BOOKKEEPING =
  /^(?:type|id|spec_version|created|modified|defanged|labels|description|\w+_refs?|granular_markings\..*|x_opencti_.*)$/

function inObservable(json: JsonObject, location: string, draft: DraftBuilder): Found {
  const indicators: Indicator[] = []
  const rest: string[] = []
  for (const [property, values] of flatten(json)) {
    const path = `${textOf(json.type)}:${property}`
    if (hintOfPath(path))
      for (const raw of values) indicators.push(...readProperty(path, raw, location, draft))
    else if (!BOOKKEEPING.test(property)) rest.push(`${property}: ${values.join(', ')}`)
  }
  const custom =
    indicators.length === 0 &&
    !hintOfPath(`${textOf(json.type)}:value`) &&
    normaliseIndicator(textOf(json.value))
  return { indicators: custom ? [custom] : indicators, notes: [rest.join('\n')], related: true }
}

/** The entities that an object stands for. `statedType` is the word of a Casemind export. */
export function entitiesOf(
  object: StixObject,
  statedType: EntityType | undefined,
  draft: DraftBuilder,
): Found {
  const { type, id, json } = object
  const stated = statedType && normaliseIndicator(textOf(json.name), statedType)
  if (stated) return { indicators: [stated], notes: [] }
  const usual = NAMED.get(type)
  if (usual) return named(object, usual)
  if (type === 'indicator') {
    const language = textOf(json.pattern_type)
    if (!language && json.spec_version === '2.1')
      draft.warn(id, 'It has no pattern_type, and was read as a STIX pattern.')
    return /^(?:stix)?$/i.test(language) ? inPattern(object, draft) : { indicators: [], notes: [] }
  }
  if (type !== 'observed-data') return inObservable(json, id, draft)
  // STIX 2.0 holds its observables inside the observation.
  const inside = Object.values(objectOf(json.objects)).map((inner) =>
    inObservable(objectOf(inner), id, draft),
  )
  return {
    indicators: inside.flatMap(({ indicators }) => indicators),
    notes: inside.flatMap(({ notes }) => notes),
    related: true,
  }
}
