import { cutText } from '../cut-text.ts'
import type { Meter, Turn } from '../turn.ts'
import { groupTurns } from './group-turns.ts'

/** With less room than this, the start of an over-long message says too little to be worth keeping. */
const LEAST_WORTH_CUTTING = 100

export interface Fitted<T> {
  /** In their order. One that was cut is a copy. */
  kept: T[]
  dropped: T[]
  /** How many of the kept were cut. */
  cut: number
}

/** Cuts the longest turns to one length, the greatest that fits. Undefined if even their marks do not. */
function cutTurns<T extends Turn>(turns: T[], maxTokens: number, meter: Meter): T[] | undefined {
  if (meter.of(turns) <= maxTokens) return turns
  const bare = turns.map((turn) => meter.of([{ ...turn, content: '' }]))
  const lengths = turns.map((turn, at) => meter.of([turn]) - (bare[at] ?? 0)).sort((a, b) => a - b)
  let room = maxTokens - bare.reduce((sum, tokens) => sum + tokens, 0)
  while (lengths.length > 1 && (lengths[0] ?? 0) <= room / lengths.length) room -= lengths.shift() ?? 0

  for (let length = Math.floor(room / lengths.length); length > 0; ) {
    const cut = turns.map((turn) => {
      const shorter = { ...turn, content: cutText(turn.content, length, meter.model) }
      return meter.of([shorter]) < meter.of([turn]) ? shorter : turn
    })
    const excess = meter.of(cut) - maxTokens
    if (excess <= 0) return cut
    length -= Math.ceil(excess / lengths.length)
  }
  return undefined
}

/**
 * Keeps the required turns, cut if they must be, and then the newest others that fit. A tool call
 * and its results stay or go together. Undefined when there is no room for the required ones.
 */
export function fitTurns<T extends Turn>(
  turns: T[],
  isRequired: (turn: T) => boolean,
  maxTokens: number,
  meter: Meter,
): Fitted<T> | undefined {
  const groups = groupTurns(turns)
  const shown = new Map<T, T>()
  let room = maxTokens

  function keep(group: T[]) {
    const fitting = cutTurns(group, room, meter)
    if (!fitting) return false
    for (const [at, turn] of group.entries()) shown.set(turn, fitting[at] ?? turn)
    room -= meter.of(fitting)
    return true
  }

  if (!keep(groups.filter((group) => group.some(isRequired)).flat())) return undefined
  for (const group of groups.toReversed().filter((each) => !each.some(isRequired))) {
    const tokens = meter.of(group)
    const fits = tokens <= room
    // What no budget of this size could hold is cut, or it would always hide itself and all before it.
    if (fits || (tokens > maxTokens && room >= LEAST_WORTH_CUTTING)) keep(group)
    if (!fits) break
  }
  return {
    kept: turns.flatMap((turn) => shown.get(turn) ?? []),
    dropped: turns.filter((turn) => !shown.has(turn)),
    cut: [...shown].filter(([turn, copy]) => turn !== copy).length,
  }
}
