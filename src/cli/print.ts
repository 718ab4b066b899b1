/** Text from a file, a model or another user must not reach a terminal with its escape sequences. */
export const inert = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '')

export const inertLine = (text: string) => text.replace(/\p{Cc}/gu, ' ')

/** Prints a result: as JSON under --json, otherwise as the lines for a person. */
export function print(options: { json?: boolean }, result: unknown, lines: string | string[]) {
  console.log(options.json ? JSON.stringify(result, null, 2) : [lines].flat().join('\n'))
}

/** Rows in aligned columns, under their fields' names. */
export function table(rows: object[]): string[] {
  if (!rows[0]) return ['None.']
  const names = Object.keys(rows[0])
  const cellsOf = (row: object) => Object.values(row).map((value) => inertLine(String(value ?? '')) || '-')
  const lines = [names, ...rows.map(cellsOf)]
  const widths = names.map((_name, column) =>
    lines.reduce((most, line) => Math.max(most, line[column]?.length ?? 0), 0),
  )
  return lines.map((line) =>
    line
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  )
}
