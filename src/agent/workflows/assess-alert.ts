import type { EntityType, Severity } from '../../generated/prisma/enums.ts'
import { defangValue } from '../../indicators/defang.ts'
import { type Indicator, isNetworkType } from '../../indicators/normalise-indicator.ts'
import type { TriageReport } from './triage-report.ts'

/** An earlier case that shares indicators with the alert, or reads like it. */
export interface RelatedCase {
  id: string
  number: number
  caseNumber: string
  title: string
  disposition: string | null
  /** Empty for a case that only reads like the alert. */
  shared: Indicator[]
  /** The highest score that the case gave a shared indicator. */
  threatScore: number
}

export interface Lesson {
  number: number
  text: string
}

export interface Findings {
  severity: Severity
  indicators: Indicator[]
  correlated: RelatedCase[]
  similar: RelatedCase[]
  falsePositives: Lesson[]
}

const HIGH_THREAT = 70
const NAMED_INDICATORS = 5

const named = (indicators: Indicator[]) =>
  indicators
    .slice(0, NAMED_INDICATORS)
    .map(({ type, value }) => (isNetworkType(type) ? defangValue(value) : value))
    .join(', ') +
  (indicators.length > NAMED_INDICATORS ? ` and ${indicators.length - NAMED_INDICATORS} more` : '')

const cite = ({ number }: { number: number }) => ` [${number}]`

const isHostile = ({ disposition, threatScore }: RelatedCase) =>
  disposition === 'TRUE_POSITIVE' || (!disposition && threatScore >= HIGH_THREAT)
const wasHarmless = ({ disposition }: RelatedCase) =>
  disposition === 'FALSE_POSITIVE' || disposition === 'BENIGN'

function describe(related: RelatedCase) {
  const { caseNumber, title, disposition, shared, threatScore } = related
  const state = disposition ? `closed as ${disposition.toLowerCase().replace('_', ' ')}` : 'open'
  const score = threatScore ? `, with a threat score of up to ${threatScore}` : ''
  const link = shared.length ? `also holds ${named(shared)}${score}` : 'reads like this alert'
  return `${caseNumber} “${title}” (${state}) ${link}${cite(related)}.`
}

/** A shared indicator of a real incident outweighs any likeness to a harmless one. */
export function assessAlert({
  correlated,
  similar,
  falsePositives,
}: Findings): Pick<TriageReport, 'verdict' | 'reasons'> {
  const cases = [...correlated, ...similar]
  const reasons = [
    ...cases.map(describe),
    ...falsePositives.map((lesson) => `It resembles a known false positive: “${lesson.text}”${cite(lesson)}`),
  ]
  if (correlated.some(isHostile)) return { verdict: 'LIKELY_MALICIOUS', reasons }
  if ((falsePositives.length || correlated.some(wasHarmless)) && !similar.some(isHostile))
    return { verdict: 'LIKELY_FALSE_POSITIVE', reasons }
  return {
    verdict: 'NEEDS_INVESTIGATION',
    reasons: reasons.length ? reasons : ['Memory holds nothing on this alert that you may see.'],
  }
}

const STEPS: [types: EntityType[], step: (names: string) => string][] = [
  [['IPV4', 'IPV6', 'CIDR'], (names) => `Search firewall and flow logs for other traffic with ${names}.`],
  [['DOMAIN', 'URL'], (names) => `Search DNS and proxy logs for other hosts that reached ${names}.`],
  [['MD5', 'SHA1', 'SHA256', 'SHA512'], (names) => `Search the endpoints for files with the hash ${names}.`],
  [['USER_ACCOUNT', 'EMAIL'], (names) => `Review the recent sign-ins and mail of ${names}.`],
  [['HOST'], (names) => `Review processes and logons on ${names} around the time of the alert.`],
  [['CVE'], (names) => `Find the systems that are still open to ${names}.`],
]

const FIRST_STEP: Record<TriageReport['verdict'], string> = {
  LIKELY_MALICIOUS: 'Tell the lead of the related case, and consider containing the affected systems now.',
  LIKELY_FALSE_POSITIVE:
    'Confirm that the source and the time fit the known harmless activity before you close the alert.',
  NEEDS_INVESTIGATION: "Ask the system's owner whether the activity was expected.",
}

export function proposeNextSteps(
  { indicators, correlated, falsePositives }: Findings,
  verdict: TriageReport['verdict'],
) {
  const hypotheses = [
    ...correlated
      .filter((related) => !wasHarmless(related))
      .map(({ caseNumber }) => `This is part of the activity in ${caseNumber}.`),
    'This is a new attack, unrelated to any known case.',
    falsePositives.length || correlated.some(wasHarmless)
      ? 'This is the known false positive again.'
      : 'This is expected activity, such as administration or a scan.',
  ]
  const steps = STEPS.flatMap(([types, step]) => {
    const matching = indicators.filter(({ type }) => types.includes(type))
    return matching.length ? step(named(matching)) : []
  })
  return {
    hypotheses: verdict === 'LIKELY_FALSE_POSITIVE' ? hypotheses.reverse() : hypotheses,
    nextSteps: [FIRST_STEP[verdict], ...steps],
  }
}
