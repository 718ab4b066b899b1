/** A root field, as the schema names it: nothing here is chosen by a client. */
export interface RootField {
  operation: 'query' | 'mutation' | 'subscription'
  name: string
  /** The name of the type that it returns, without lists. */
  returns: string
}

/** Gives a field's class, or undefined to leave it to the next classifier. */
export type Classifier = (field: RootField) => string | undefined

export const firstOf =
  (...classifiers: Classifier[]): Classifier =>
  (field) =>
    classifiers.reduce<string | undefined>((found, classify) => found ?? classify(field), undefined)

/** Matches the field's name, a space and its type's name: `addEvidence Evidence`. */
export const matching =
  (pattern: RegExp, result: string): Classifier =>
  ({ name, returns }) =>
    pattern.test(`${name} ${returns}`) ? result : undefined

const CASE = /Investigation|Timeline|Evidence|Hypothes|Action|Decision|Member|Briefing|Case/
const ENTITY = /Entit|Fact|Relation|Neighbourhood/

export const classifyOperation = firstOf(
  matching(/^__/, 'public'),
  matching(
    /^(me|status) |Tenant|User|ApiKey|Audit|Backup|Retention|Job|Hold|Consent|Policy|[Rr]edact/,
    'admin',
  ),
  matching(/ Run|Event$(?<!TimelineEvent)|[Tt]ool|Approval|[Uu]sage|[Mm]cp|Playbook|Workflow/, 'agent'),
  matching(CASE, 'investigation'),
  matching(ENTITY, 'investigation'),
  matching(/^(import|change|record |previewLessons)/, 'investigation'),
  matching(
    /^(recall|context|fitContext|countTokens) |Knowledge|Memor|Episode|Store|Preference|Expertise|Session|Message|Conversation/,
    'memory',
  ),
  () => 'admin',
)

const MEMORY_TYPES: [RegExp, string][] = [
  [/^recall /, 'recall'],
  [/^context /, 'context'],
  [/Session|Message|Conversation/, 'conversation'],
  [/Knowledge/, 'knowledge'],
  [/Episode/, 'episode'],
  [/Store/, 'store'],
  [/Memor|Preference|Expertise/, 'personal'],
  [ENTITY, 'entity'],
  [CASE, 'case'],
]

/** Bulk work is left out, since its length says nothing about the latency of a read or a write. */
const BULK = /^(import|export|consolidate)|FromFile /

/** The `memory_type` label for a root field's name and type, or for a table's name. */
export const memoryTypeOf = (name: string) =>
  BULK.test(name) ? undefined : MEMORY_TYPES.find(([pattern]) => pattern.test(name))?.[1]
