import type { CaseRecord, CaseSnapshot } from './case-snapshot.ts'

interface CaseNote {
  record: CaseRecord
  section: string
  heading: string
  text: string
  entityIds: string[]
}

export const inWords = (constant: string) => constant.toLowerCase().replaceAll('_', ' ')
export const percent = (share: number) => `${Math.round(share * 100)}%`

/** The records that STIX and MISP have no object for, as headed texts. Withheld ones are left out. */
export function caseNotes({
  entities,
  timeline,
  facts,
  evidence,
  hypotheses,
  actions,
  decisions,
}: CaseSnapshot): CaseNote[] {
  const notesOf = <Item extends CaseRecord>(
    section: string,
    records: Item[],
    describe: (record: Item) => [heading: string, texts: (string | null)[], entityIds?: string[]],
  ) =>
    records.flatMap((record) => {
      const [heading, texts, entityIds = []] = describe(record)
      const text = texts.filter(Boolean).join('\n\n')
      return text ? { record, section, heading, text, entityIds } : []
    })
  const valueOfEntity = new Map(entities.map(({ id, value }) => [id, value]))
  return [
    ...notesOf('timeline', timeline, ({ occurredAt, type, description, entityIds }) => [
      `Event at ${occurredAt.toISOString()}: ${inWords(type)}`,
      [description],
      entityIds,
    ]),
    ...notesOf('facts', facts, ({ entityId, confidence, statement }) => [
      `Fact about ${valueOfEntity.get(entityId) ?? 'an entity'} (${percent(confidence)})`,
      [statement],
      [entityId],
    ]),
    ...notesOf('hypotheses', hypotheses, ({ status, confidence, statement }) => [
      `Hypothesis, ${inWords(status)} (${percent(confidence)})`,
      [statement],
    ]),
    ...notesOf('actions', actions, ({ status, description, outcome }) => [
      `Action, ${inWords(status)}`,
      [description, outcome],
    ]),
    ...notesOf('decisions', decisions, ({ statement, rationale }) => ['Decision', [statement, rationale]]),
    ...notesOf('evidence', evidence, ({ type, content }) => [`Evidence: ${inWords(type)}`, [content]]),
  ]
}
