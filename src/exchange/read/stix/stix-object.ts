import { type JsonObject, objectOf, objectsOf, textOf, textsOf } from '../json-values.ts'

export interface StixObject {
  type: string
  /** Its id, or its position when it has none. Warnings name it by this. */
  id: string
  json: JsonObject
}

const STIX_ID = /^[a-z][\w-]*--[0-9a-f-]{36}$/i
const isStixObject = (json: JsonObject) => Boolean(textOf(json.type)) && STIX_ID.test(textOf(json.id))

/** The objects of bundles, of a TAXII envelope or of a bare list. Undefined when the JSON is not STIX. */
export function stixObjectsIn(documents: unknown[]): StixObject[] | undefined {
  const tops = documents.flatMap(objectsOf)
  const isBundle = (json: JsonObject) => json.type === 'bundle' || objectsOf(json.objects).some(isStixObject)
  if (!tops.some((json) => isBundle(json) || isStixObject(json))) return undefined
  return tops
    .flatMap((json) => (isBundle(json) ? [json.objects ?? []].flat().map(objectOf) : [json]))
    .map((json, at) => ({
      type: textOf(json.type),
      id: textOf(json.id).slice(0, 200) || `object ${at + 1}`,
      json,
    }))
}

/** Its id in ATT&CK, such as T1059.001, S0154 or G0007. */
export const attackIdOf = ({ json }: StixObject) =>
  textOf(
    objectsOf(json.external_references).find((reference) =>
      /^mitre[\w -]*att[a&]ck$/i.test(textOf(reference.source_name)),
    )?.external_id,
  )

export function aliasLine({ json }: StixObject) {
  const aliases = textsOf(json.aliases ?? json.x_mitre_aliases).filter((alias) => alias !== json.name)
  return aliases.length ? `Also known as: ${aliases.join(', ')}` : ''
}

export const tacticsOf = ({ json }: StixObject) =>
  objectsOf(json.kill_chain_phases).map(({ phase_name }) => textOf(phase_name))
