import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { type Indicator, normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { entityTypeCalled } from '../../entity-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { textsOf } from '../json-values.ts'
import { attributeValues } from '../misp/attribute-values.ts'
import { hintFrom, readValue, recognise, type TypeHint, wordsOf } from '../read-value.ts'
import { type Column, cellOf, splitCell } from './column-roles.ts'
import type { Row } from './table.ts'

const PLACEHOLDER = /^(?:[-–—?]+|n\/?a|none|null|unknown|tbd)$/i
const SPLITS = new Set(['SHA256', 'IPV4', 'CIDR', 'DOMAIN', 'EMAIL', 'CVE', 'ATTACK_TECHNIQUE', 'URL'])

function hintOfType(typeCell: string): TypeHint | undefined {
  const named = entityTypeCalled(wordsOf(typeCell).replaceAll(' ', '_').toUpperCase())
  return hintFrom(typeCell) ?? (named && [named])
}

/** The values in a cell, and whether they account for all of it. */
function readCell(cell: string, hint: TypeHint | undefined): { found: Indicator[]; whole: boolean } {
  const read = (text: string) => (hint ? readValue(text, hint) : recognise(text))
  if (!hint || SPLITS.has(hint[0])) {
    // A URL may hold commas, so a cell is split only where every part is a value.
    const parts = splitCell(cell).map((part) => (hint?.[1] ? recognise(part) : read(part)))
    const found = parts.filter((part) => part !== undefined)
    if (parts.length > 1 && found.length === parts.length) return { found, whole: true }
  }
  const lines = textsOf(cell.split(/[\r\n]+/)).map(read)
  const found = lines.filter((line) => line !== undefined)
  const isGuess = hint?.[1] !== undefined && found[0]?.type === hint[1] && /\s/.test(cell)
  const extracted = found.length < lines.length || isGuess ? extractIndicators(cell) : []
  return extracted.length
    ? { found: extracted, whole: false }
    : { found, whole: found.length === lines.length }
}

/** MISP's own CSV export keeps its composite types, such as `filename|md5`. */
function readComposite(type: string, cell: string) {
  const { indicators, remarks, invalid } = attributeValues(type.toLowerCase(), cell)
  return { found: indicators, whole: remarks.length + invalid.length === 0 }
}

/** The entities in a row's value columns, and the cells that say more than those entities do. */
export function rowEntities(row: Row, columns: Column[], draft: DraftBuilder) {
  const typeCells = columns.filter(({ role }) => role === 'type').map((column) => cellOf(row, column))
  const isCitation = /^(?:link|reference|description|comment)$/i.test(typeCells[0] ?? '')
  const typeCell = typeCells.find((cell) => entityTypeCalled(cell) ?? hintOfType(cell))
  const valueColumns = columns.filter(({ role }) => role === 'value')
  const typed = valueColumns.find(({ hint }) => !hint)
  const indicators: Indicator[] = []
  const remarks: string[] = []
  let warned = false
  for (const column of valueColumns) {
    const cell = cellOf(row, column)
    const stated = column === typed ? typeCell : undefined
    const exact = stated && entityTypeCalled(stated)
    const exactly = exact && normaliseIndicator(cell, exact)
    if (!exactly && (!cell || PLACEHOLDER.test(cell))) continue
    if (column === typed && isCitation) {
      warned = true
      draft.warn(row.location, `${quoted(cell)} is listed as a source or a remark, not as an indicator.`)
      continue
    }
    const hint = stated ? hintOfType(stated) : column.hint
    const { found, whole } = exactly
      ? { found: [exactly], whole: true }
      : stated?.includes('|')
        ? readComposite(stated, cell)
        : readCell(cell, hint)
    for (const indicator of found) indicators.push(indicator)
    if (!whole) remarks.push(column.header ? `${column.header}: ${cell}` : cell)
    else if (hint?.[0] === 'OTHER' && !exactly) remarks.push(stated ?? column.header)
    if (found.length > 0) continue
    warned = true
    const expected = stated ?? (column.hint ? column.header : 'indicator')
    draft.warn(
      row.location,
      `${quoted(cell)} is not a valid ${expected.slice(0, 40)}, so no entity was made of it.`,
    )
  }
  return { indicators, remarks, warned, typeCell }
}
