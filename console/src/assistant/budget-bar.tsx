import { Degraded } from '../parts/states.tsx'
import { number, words } from '../words.ts'
import type { TurnState } from './turn-state.ts'

export function BudgetBar({ tokens, maxTokens, sections, degraded }: NonNullable<TurnState['budget']>) {
  const filled = sections
    .map((section, series) => ({ ...section, series }))
    .filter((section) => section.tokens > 0)
  return (
    <figure class="budget small quiet" aria-label="Context budget">
      <div class="bar">
        {filled.map(({ name, tokens: taken, series }) => (
          <span key={name} data-series={series % 5} style={{ width: `${(100 * taken) / maxTokens}%` }} />
        ))}
      </div>
      <figcaption class="row">
        {filled.map(({ name, tokens: taken, series }) => (
          <span key={name}>
            <span class="dot" data-series={series % 5} /> {words(name)} {number(taken)}
          </span>
        ))}
        <span class="push">
          {number(tokens)} of {number(maxTokens)} tokens
        </span>
      </figcaption>
      <Degraded sources={degraded} />
    </figure>
  )
}
