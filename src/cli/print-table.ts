import { print } from './remote.ts'

/** A name that someone typed must not move the terminal's cursor. */
const shown = (value: unknown) => String(value ?? '-').replace(/\p{Cc}/gu, ' ')

/** Prints rows in aligned columns under their fields' names, or `result` under --json. */
export function printTable(options: { json?: boolean }, rows: object[], result: unknown = rows) {
  print(options, result, () => {
    if (!rows[0]) return 'None.'
    const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(shown))]
    const width = (column: number) =>
      lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0)
    const widths = Object.keys(rows[0]).map((_name, column) => width(column))
    return lines.map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
  })
}
