import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { breakBefore } from '../cut-text.ts'

// What a summary must keep word for word. Each pattern is bounded, so the work is linear in the text.

const MONTH =
  '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?'
const DAY = String.raw`\d{1,2}(?:st|nd|rd|th)?`
const ZONE = String.raw`(?:Z|[+-]\d\d:?\d\d| ?(?:UTC|GMT|[A-Z]{1,2}[SD]T|[CEW]ET)(?:[+-]\d{1,2})?)?`
const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d(?:[.,]\d{1,9})?)?(?: ?[aApP][mM])?${ZONE}`
const DATES = [
  String.raw`\d{4}[-/]\d\d[-/]\d\d`,
  String.raw`\d{1,2}/\d{1,2}/\d\d(?:\d\d)?`,
  String.raw`\d{1,2}\.\d{1,2}\.\d{4}`,
  String.raw`${DAY}[ /-]${MONTH}(?:,?[ /-]\d{4})?`,
  String.raw`${MONTH} {1,2}${DAY}(?:,? \d{4})?`,
].join('|')
const TIME = new RegExp(
  String.raw`(?<![\w:.])(?:(?:${DATES})(?:(?:T|:|,? (?:at )?)${CLOCK})?|${CLOCK}|\d{1,2} ?[aApP][mM]${ZONE})(?!\w|[:.]\w)`,
  'g',
)

const LEVEL = '(?:critical|high|medium|moderate|low|informational)'
const SEVERITIES = [
  new RegExp(
    String.raw`\b(?:(?:severity|priority|risk|rated|(?:escalat|rais|lower|upgrad|downgrad)ed)\b[^.|\n]{0,24}?\b${LEVEL}(?: to ${LEVEL})?|${LEVEL}[- ](?:severity|priority|risk)|severity\W{1,3}\d{1,2}(?:\.\d)?|critical|sev[- ]?[0-5])\b`,
    'gi',
  ),
  /\b(?:HIGH|MEDIUM|LOW|INFORMATIONAL|P[0-4])\b/g,
]

/** Hosts, accounts and files such as `web-01`, `svc_sql` and `invoice.exe`, which no rule can prove to be indicators. */
const NAME =
  /(?<![\w.\\/@-])(?:[a-z][\w-]{0,60}\.(?:exe|dll|sys|ps1|bat|vbs|js|hta|lnk|sh|py|zip|iso|docm?|docx|xls[mx]?|pdf)|[a-z]{2,20}(?:[-_][a-z]{1,20}){0,4}[-_]?\d{2,6}|(?:[a-z]{2,20}-){1,4}\d|(?:svc|adm)[-_]\w{1,40})(?![\w-]|\.\w)/gi

const HYPOTHESIS =
  /\b(?:hypothes[ie]s|theory|(?:un)?confirmed|refuted|disprove[dn]|ruled out|(?:state|status)\W{1,3}active)\b/i
const HYPOTHESIS_IN_CAPITALS = /\b(?:H\d{1,2}|ACTIVE)\b/
const LONGEST_STATEMENT = 400

/** Starts the line on which a repaired summary lists what its prose lacks. */
export const LIST_LABEL = 'Also mentioned: '
export const LIST_SEPARATOR = ' | '

export const sentencesOf = (text: string) =>
  text
    .split(/\n|(?<=[.!?])\s|(?<=[。！？])/)
    .map((sentence) => sentence.trim())
    .filter(Boolean)

const matches = (text: string, pattern: RegExp) => text.match(pattern) ?? []

/** Indicators as they were written, and the names of hosts, accounts and files. */
export const namesIn = (text: string) => [
  ...extractIndicators(text).map(({ start, end }) => text.slice(start, end)),
  ...matches(text, NAME),
]

/** Indicators, names, times and severities, with whatever an earlier repair listed. */
export function valuesIn(text: string): Set<string> {
  const listed = text
    .split('\n')
    .flatMap((line) =>
      line.startsWith(LIST_LABEL) ? line.slice(LIST_LABEL.length).split(LIST_SEPARATOR) : [],
    )
  const found = [TIME, ...SEVERITIES].flatMap((pattern) => matches(text, pattern))
  return new Set([...listed, ...namesIn(text), ...found])
}

/** The part of a sentence that states a hypothesis or its state. A paraphrase could turn it round. */
export function statementIn(sentence: string): string | undefined {
  if (sentence.startsWith(LIST_LABEL)) return undefined
  const at = (HYPOTHESIS.exec(sentence) ?? HYPOTHESIS_IN_CAPITALS.exec(sentence))?.index
  if (at === undefined) return undefined
  if (sentence.length <= LONGEST_STATEMENT) return sentence
  const reach = LONGEST_STATEMENT / 2
  return sentence.slice(breakBefore(sentence, at - reach), breakBefore(sentence, at + reach)).trim()
}

export interface Details {
  values: Set<string>
  /** In the order in which they were last said. */
  statements: string[]
}

export function detailsOf(texts: string[]): Details {
  const statements = texts.flatMap(sentencesOf).flatMap((sentence) => statementIn(sentence) ?? [])
  return {
    values: new Set(texts.flatMap((text) => [...valuesIn(text)])),
    statements: [...new Set(statements.reverse())].reverse(),
  }
}
