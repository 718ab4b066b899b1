import type { Turn } from '../turn.ts'

/**
 * Splits a conversation into the runs that stay or go together: a message alone, or a message that
 * calls tools with everything up to its last result. A result with no id belongs to what precedes it.
 */
export function groupTurns<T extends Turn>(turns: T[]): T[][] {
  const starts: number[] = []
  const callers = new Map<string | null, number>()
  for (const [at, turn] of turns.entries()) {
    const answers =
      callers.get(turn.toolCallId) ?? (turn.role === 'TOOL' && !turn.toolCallId && at ? at - 1 : at)
    starts.push(at)
    while ((starts.at(-1) ?? 0) > answers) starts.pop()
    for (const { id } of turn.toolCalls) callers.set(id, at)
  }
  return starts.map((start, index) => turns.slice(start, starts[index + 1]))
}

/** The newest groups that hold at least `count` messages between them. */
export function lastGroups<T>(groups: T[][], count: number): T[][] {
  let from = groups.length
  for (let held = 0; from > 0 && held < count; held += groups[from]?.length ?? 0) from--
  return groups.slice(from)
}
