const MOST_PREPARED = 400
/** A plan made for any values compares a row with each of a list's in turn, so long lists are planned each time. */
const MOST_PARAMETERS = 100
const USES_BEFORE_PREPARING = 3
const MOST_COUNTED = 1000

/**
 * Names the statements that recur, so that PGlite keeps their plans: planning is half of what a
 * look-up costs it. An empty name is PostgreSQL's unnamed statement, which is planned afresh.
 */
export function statementNames() {
  const names = new Map<string, string>()
  const uses = new Map<string, number>()

  return ({ sql, args }: { sql: string; args: unknown[] }) => {
    if (args.length > MOST_PARAMETERS) return ''
    if (!names.has(sql) && names.size < MOST_PREPARED) {
      if (uses.size === MOST_COUNTED) uses.clear()
      const count = (uses.get(sql) ?? 0) + 1
      uses.set(sql, count)
      if (count === USES_BEFORE_PREPARING) names.set(sql, `recurring_${names.size}`)
    }
    return names.get(sql) ?? ''
  }
}
