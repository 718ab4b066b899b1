import type { ComponentChildren } from 'preact'
import { number } from '../words.ts'

/** `revision` rises when the case changes. */
export interface PartProps {
  investigationId: string
  revision: number
}

export const CasePart = ({
  title,
  count,
  children,
}: {
  title: string
  count: number | undefined
  children: ComponentChildren
}) => (
  <section class="card stack" aria-label={title}>
    <h2>
      {title} <span class="quiet">{count ? number(count) : ''}</span>
    </h2>
    {children}
  </section>
)
