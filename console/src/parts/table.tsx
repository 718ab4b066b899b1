import type { ComponentChildren } from 'preact'

/** Each column is its heading and how to draw a row's cell. */
export function Table<Row>({
  rows,
  columns,
}: {
  rows: Row[]
  columns: Record<string, (row: Row) => ComponentChildren>
}) {
  const cells = Object.entries(columns)
  return (
    <div class="card table">
      <table>
        <thead>
          <tr>
            {cells.map(([heading]) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {cells.map(([heading, cell]) => (
                <td key={heading}>{cell(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
