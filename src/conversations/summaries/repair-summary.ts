import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { matchKey } from '../../indicators/normalise-indicator.ts'
import { countTokens } from '../../models/tokens/count-tokens.ts'
import { CUT_MARK, cutText } from '../cut-text.ts'
import { type Details, LIST_LABEL, LIST_SEPARATOR, valuesIn } from './details.ts'

/** How many statements the draft holds in their order. All after them are added, so that the latest state is read last. */
function heldInOrder(draft: string, statements: string[]) {
  let from = 0
  for (const [held, statement] of statements.entries()) {
    from = draft.indexOf(statement, from)
    if (from < 0) return held
  }
  return statements.length
}

/** Adds to a draft every detail that it does not hold word for word. */
export function addMissing(draft: string, { values, statements }: Details): string {
  const lines = [draft, ...statements.slice(heldInOrder(draft, statements))]
  const held = valuesIn(lines.join('\n'))
  const missing = [...values].filter((value) => !held.has(value))
  if (missing.length) lines.push(LIST_LABEL + missing.join(LIST_SEPARATOR))
  return lines.filter(Boolean).join('\n')
}

/** A model that miscopies a hash or an address has made up an indicator, which somebody might then block. */
function withoutInvented(draft: string, source: string) {
  const indicators = extractIndicators(source)
  const known = new Set(indicators.map(matchKey))
  const hosts = new Set(indicators.map(({ value }) => URL.parse(value)?.hostname ?? value.split('@')[1]))
  return extractIndicators(draft)
    .filter((indicator) => !known.has(matchKey(indicator)) && !hosts.has(indicator.value))
    .reduceRight(
      (text, { start, end }) => `${text.slice(0, start)}[not in the conversation]${text.slice(end)}`,
      draft,
    )
}

/** Checks a model's draft against what it summarises. To stay within `maxTokens` it gives up prose, never a detail. */
export function repairSummary(
  draft: string,
  source: { text: string; details: Details },
  maxTokens: number,
  model?: string,
): string {
  const prose = withoutInvented(draft.trim(), source.text)
  for (let room = maxTokens; ; ) {
    const cut = cutText(prose, room, model)
    const summary = addMissing(cut === CUT_MARK ? '' : cut, source.details)
    const excess = countTokens(summary, model) - maxTokens
    if (excess <= 0 || room <= 0) return summary
    room = Math.min(room, countTokens(cut, model)) - excess
  }
}
