import { extractiveSummary, type Material } from '../summaries/extractive-summary.ts'
import type { Meter, Turn } from '../turn.ts'
import { type Fitted, fitTurns } from './fit-turns.ts'
import { groupTurns } from './group-turns.ts'
import { noteTurn } from './note-turn.ts'

const LONGEST_SUMMARY = 2000

/** The part of a budget that a summary aims for. It takes more only to keep its details. */
export const summaryShare = (maxTokens: number) => Math.min(LONGEST_SUMMARY, Math.floor(maxTokens / 3))

interface Request {
  maxTokens: number
  meter: Meter
  earlier: string | undefined
  /** False leaves the earlier summary as it is, and drops what does not fit. */
  summarise: boolean
  /** Called at most once, to improve on the extractive summary within its length. */
  reword?: ((material: Material, maxTokens: number) => Promise<string | undefined>) | undefined
}

interface FittedWithSummary<T> extends Fitted<T> {
  /** Whole, even when `note` had to be cut. */
  summary: string | undefined
  note: Turn | undefined
  summaryFits: boolean
}

/** As `fitTurns`, with a summary that stands for what was dropped. Its details come before any turn that is not required. */
export async function fitWithSummary<T extends Turn>(
  turns: T[],
  isRequired: (turn: T) => boolean,
  { maxTokens, meter, earlier, summarise, reword }: Request,
): Promise<FittedWithSummary<T> | undefined> {
  const whole = (text: string | undefined) => noteTurn('summary', text ?? '', Number.MAX_SAFE_INTEGER, meter)
  const sizeOf = (text: string | undefined) => meter.of([whole(text) ?? []].flat())
  const required = groupTurns(turns).filter((group) => group.some(isRequired))
  const unclaimed = maxTokens - meter.of(required.flat())
  // Required turns are not cut for the summary's sake, but where they are cut anyway they leave it its share.
  const spare = unclaimed >= 0 ? unclaimed : summaryShare(maxTokens)
  const fitBeside = (reserved: number) =>
    fitTurns(turns, isRequired, maxTokens - Math.min(reserved, spare), meter) ??
    fitTurns(turns, isRequired, maxTokens, meter)

  let summary = earlier
  let fitted = fitBeside(sizeOf(earlier))
  if (summarise && fitted?.dropped.length) {
    const target = summaryShare(maxTokens)
    const summaryOf = (dropped: T[]) => extractiveSummary({ earlier, turns: dropped }, target, meter.model)
    // A summary that outgrows its share pushes out more turns, whose details it must then hold too.
    for (let reserved = target + sizeOf(' '), round = 1; ; round++) {
      fitted = fitBeside(reserved)
      summary = summaryOf(fitted?.dropped ?? [])
      if (sizeOf(summary) <= reserved || reserved >= spare) break
      reserved = sizeOf(summary) + round * round * 8
    }
    const room = maxTokens - meter.of(fitted?.kept ?? [])
    const reworded = await reword?.({ earlier, turns: fitted?.dropped ?? [] }, target)
    if (reworded && sizeOf(reworded) <= room) summary = reworded
  }
  if (!fitted) return undefined
  const note = noteTurn('summary', summary ?? '', maxTokens - meter.of(fitted.kept), meter)
  const summaryFits = note?.content === whole(summary)?.content
  return { ...fitted, summary: summary || undefined, note, summaryFits }
}
