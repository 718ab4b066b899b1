import type { RunText } from './run-kind.ts'

/** The sources that the answer names as [3] or [3, 4]. A number that the model made up cites nothing. */
export function citationsIn({ answer, sources }: Pick<RunText, 'answer' | 'sources'>) {
  const marks = answer.match(/(?<=\[)\d[\d, ]{0,60}(?=\])/g) ?? []
  const cited = new Set(marks.flatMap((mark) => mark.split(',').map(Number)))
  return sources.filter(({ number }) => number !== null && cited.has(number))
}
