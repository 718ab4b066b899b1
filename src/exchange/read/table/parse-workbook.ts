import { tlpMentionedIn } from '../../tlp-labels.ts'
import { MAX_COLUMNS, MAX_ITEMS, overLimit } from '../limits.ts'
import { spreadsheetTime } from '../parse-time.ts'
import { xmlToText } from '../prose/xml-to-text.ts'
import { walkMarkup } from '../walk-markup.ts'
import type { Row } from './table.ts'

type Parts = Map<string, string>

const DAYS_FROM_1900_TO_1904 = 1462
const LAST_DAY = 2_958_465
const MAX_CELLS = 20 * MAX_ITEMS

/** The attributes of every element of this name. */
function elements(xml: string | undefined, wanted: string) {
  const found: Record<string, string>[] = []
  walkMarkup(xml ?? '', 'xml', { open: (name, attributes) => name === wanted && found.push(attributes) })
  return found
}

function sharedStrings(xml = '') {
  const strings: string[] = []
  const open: string[] = []
  walkMarkup(xml, 'xml', {
    open(name) {
      open.push(name)
      if (name === 'si') strings.push('')
    },
    close: () => open.pop(),
    text(text) {
      // rPh holds a pronunciation guide, which is no part of the cell.
      if (open.at(-1) === 't' && open.at(-2) !== 'rPh') strings.push((strings.pop() ?? '') + text)
    },
  })
  return strings
}

/** For each cell style, whether it shows a number as a date or a time. */
function dateStyles(xml = '') {
  const isDateCode = (code = '') => /[dmyhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))
  const custom = new Map(
    elements(xml, 'numFmt').map(({ numFmtId, formatCode }) => [numFmtId, isDateCode(formatCode)]),
  )
  const cellStyles = xml.slice(Math.max(0, xml.indexOf('cellXfs')))
  return elements(cellStyles, 'xf').map(
    ({ numFmtId = '' }) =>
      custom.get(numFmtId) ?? /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(numFmtId),
  )
}

const columnNumber = (reference: string) =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? '')].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  )

/** A sheet's page headers and footers, without the codes that place and style their text. */
function margins(xml: string) {
  const start = xml.lastIndexOf('<headerFooter')
  return start < 0 ? '' : xmlToText(xml.slice(start)).replace(/&(?:"[^"]{0,100}"|K[\w+-]{6}|\d+|\w)/g, ' ')
}

/** The rows of every sheet of an .xlsx file. A formula gives the value that was saved with it. */
export function parseWorkbook(parts: Parts): Row[][] {
  const workbook = parts.get('xl/workbook.xml')
  const strings = sharedStrings(parts.get('xl/sharedStrings.xml'))
  const isDate = dateStyles(parts.get('xl/styles.xml'))
  const dayShift = /^(?:1|true)$/.test(elements(workbook, 'workbookPr')[0]?.date1904 ?? '')
    ? DAYS_FROM_1900_TO_1904
    : 0
  const paths = new Map(
    elements(parts.get('xl/_rels/workbook.xml.rels'), 'Relationship').map(({ Id, Target = '' }) => [
      Id,
      Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`,
    ]),
  )
  let cellCount = 0

  function shown(value: string, { t: type = 'n', s: style }: Record<string, string>) {
    const days = Number(value)
    if (type === 's') return strings[days] ?? ''
    if (type !== 'n' || !value || !isDate[Number(style)] || !(days >= 0 && days < LAST_DAY)) return value
    if (days < 1) return spreadsheetTime(days).slice(11)
    return spreadsheetTime(days + dayShift)
      .replace('T', ' ')
      .replace(/(?: 00:00:00)?\.000$/, '')
  }

  function rowsOf(sheet: string, xml: string) {
    const tlp = tlpMentionedIn(`${sheet}\n${margins(xml)}`)
    const rows: Row[] = []
    let cells: string[] = []
    let cell: Record<string, string> = {}
    let value = ''
    let inValue = false
    let rowNumber = 0
    let lastFilled = 0
    let column = 0
    walkMarkup(xml, 'xml', {
      open(name, attributes) {
        inValue = name === 'v' || name === 't'
        if (name === 'row') [cells, column, rowNumber] = [[], 0, Number(attributes.r) || rowNumber + 1]
        if (name === 'c')
          [cell, value, column] = [attributes, '', columnNumber(attributes.r ?? '') || column + 1]
      },
      text(text) {
        if (inValue) value += text
      },
      close(name) {
        inValue = false
        if (name === 'row' && cells.length) {
          cellCount += cells.length
          if (cellCount > MAX_CELLS) throw overLimit('cells', MAX_CELLS)
          rows.push({
            location: `sheet ${sheet}, row ${rowNumber}`,
            cells: Array.from(cells, (text) => text ?? ''),
            afterGap: rowNumber > lastFilled + 1,
            tlp,
          })
          lastFilled = rowNumber
        }
        const text = name === 'c' ? shown(value, cell).replaceAll('_x000D_', '').trim() : ''
        if (text && column > MAX_COLUMNS) throw overLimit('columns', MAX_COLUMNS)
        if (text) cells[column - 1] = text
      },
    })
    return rows
  }

  const sheets = new Map(
    elements(workbook, 'sheet').map((sheet) => [paths.get(sheet['r:id']), sheet.name ?? '']),
  )
  return Array.from(sheets, ([path = '', name]) => rowsOf(name.slice(0, 100), parts.get(path) ?? ''))
}
