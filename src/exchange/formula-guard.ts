/** What a spreadsheet would run, also behind spaces or earlier guards, and in its full-width forms. */
const RUNS = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/

/** A leading apostrophe makes a spreadsheet show the cell as text. */
export const guardFormula = (cell: string) => (RUNS.test(cell) ? `'${cell}` : cell)

export const unguardFormula = (cell: string) =>
  cell.startsWith("'") && RUNS.test(cell) ? cell.slice(1) : cell
