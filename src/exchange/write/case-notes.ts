import type { CaseRecord, CaseSnapshot } from './case-snapshot.ts'

export interface CaseNote {
  record: CaseRecord
  heading: string
  text: string
  entityIds: string[]
}

export const inWords = (constant: string) => constant.toLowerCase().replaceAll('_', ' ')
export const percent = (share: number) => `${Math.round(share * 100)}%`

/** The records that STIX and MISP have no object for, as headed texts. Withheld ones are left out. */
export function caseNotes({
  timeline,
  facts,
  evidence,
  hypotheses,
  actions,
  decisions,
}: CaseSnapshot): CaseNote[] {
  const note = (record: CaseRecord, heading: string, texts: (string | null)[], entityIds: string[] = []) => ({
    record,
    heading,
    text: texts.filter(Boolean).join('\n\n'),
    entityIds,
  })
  return [
    ...timeline.map((event) =>
      note(
        event,
        `Timeline, ${event.occurredAt.toISOString()}: ${inWords(event.type)}`,
        [event.description],
        event.entityIds,
      ),
    ),
    ...facts.map((fact) =>
      note(fact, `Fact (${percent(fact.confidence)})`, [fact.statement], [fact.entityId]),
    ),
    ...hypotheses.map((hypothesis) =>
      note(hypothesis, `Hypothesis, ${inWords(hypothesis.status)} (${percent(hypothesis.confidence)})`, [
        hypothesis.statement,
      ]),
    ),
    ...actions.map((action) =>
      note(action, `Action, ${inWords(action.status)}`, [action.description, action.outcome]),
    ),
    ...decisions.map((decision) => note(decision, 'Decision', [decision.statement, decision.rationale])),
    ...evidence.map((item) => note(item, `Evidence: ${inWords(item.type)}`, [item.content])),
  ].filter(({ text }) => text)
}
