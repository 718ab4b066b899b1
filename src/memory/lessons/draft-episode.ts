import { exceeds, highestMarking } from '../../access/markings.ts'
import { VERDICTS } from './draft-lessons.ts'
import { excerpt } from './excerpt.ts'
import type { ClosedCase } from './read-closed-case.ts'

const LENGTH = 2000

/** The case as one piece of work. It leaves out what would hide it from a team member with the usual clearance. */
export function draftEpisode(closed: ClosedCase) {
  const ceiling = highestMarking([closed.tlp, 'AMBER'])
  const steps = closed.findings
    .filter(
      ({ heading, tlp }) => heading !== 'Indicators' && heading !== 'Evidence' && !exceeds(tlp, ceiling),
    )
    .sort((a, b) => a.at.getTime() - b.at.getTime())
  return {
    success: closed.disposition !== 'INCONCLUSIVE',
    sources: [{ type: 'Investigation' as const, id: closed.id }, ...steps.map(({ source }) => source)],
    text: {
      task: `Investigate ${closed.caseNumber}: ${closed.title}. ${excerpt(closed.summary ?? '', LENGTH)}`.trim(),
      steps: steps.map(({ heading, text }) => `${heading}: ${text}`),
      outcome: `${VERDICTS[closed.disposition].words}. ${excerpt(closed.resolution, LENGTH)}`,
    },
  }
}
