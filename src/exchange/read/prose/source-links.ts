import { isNetworkType } from '../../../indicators/normalise-indicator.ts'
import type { Mention } from './locate-indicators.ts'

/** Sites that reports cite and attackers do not control. Hosts of anybody's content are not among them. */
const PUBLISHERS = new RegExp(
  `(?:^|\\.)(?:${`mitre.org nist.gov cisa.gov us-cert.gov fbi.gov ic3.gov ncsc.gov.uk first.org cve.org wikipedia.org
  virustotal.com abuse.ch urlscan.io shodan.io censys.io any.run hybrid-analysis.com fraunhofer.de alienvault.com
  learn.microsoft.com docs.microsoft.com msrc.microsoft.com w3.org ietf.org oasis-open.org creativecommons.org`
    .trim()
    .replaceAll('.', '\\.')
    .replace(/\s+/g, '|')})$`,
)
const HOUSEHOLD_NAMES =
  /^(?:microsoft|google|apple|github|twitter|x|linkedin|facebook|youtube|gmail|outlook)\.com$/

const CITES =
  /\b(?:blog\w*|articles?|posts?|reports?|paper|whitepaper|write-?up|advisory|analysis|research|published|available|documented|described|documentation|details|information|see|read|sources?|references?|ref|according to|licen[cs]e|contact us|questions|inquiries|authors?)\b/gi
const ACCUSES =
  /\b(?:download\w*|beacon\w*|connect\w*|contact(?:s|ed|ing)|redirect\w*|host(?:s|ed|ing)|fetch\w*|retriev\w+|exfiltrat\w+|c2|c&c|payloads?|phish\w*|malicious|click\w*|visited|lure|resolv\w+|request\w*|posts? to|sen[dt]s?|block\w*|iocs?|indicators?)\b/gi

const hostOf = ({ type, value }: Mention) =>
  (type === 'EMAIL'
    ? value.replace(/^.*@/, '')
    : value.replace(/^\w+:\/\//, '').replace(/[/:].*/s, '')
  ).replace(/^www\./, '')

/** What the sentence that leads up to a link says of it. The cue nearest to the link wins. */
function cueBefore({ before }: Mention) {
  const sentence = before.split(/[.!?]\s|\n\s*\n|\n\s*[*#=|-]|\/\/\S+\s*\n/).at(-1) ?? ''
  // The "blog" in a neighbouring address is no cue.
  const words = sentence.replace(/\S+/g, (word) => (/\w\[?\.\]?\w\w/.test(word) ? '' : word))
  const last = (cues: RegExp) => [...words.matchAll(cues)].reduce((_, cue) => cue.index + cue[0].length, -1)
  const [cites, accuses] = [last(CITES), last(ACCUSES)]
  return cites > accuses ? 'cites' : accuses >= 0 ? 'accuses' : undefined
}

/** Markdown's `[text](url)` and `[1]: url`, AsciiDoc's `url[text]`, and a numbered footnote. */
const isHyperlink = ({ before, after }: Mention) =>
  /(?:\]\(<?|\]: *|\[\d+\] *)$/.test(before) || /^\[\D/.test(after)

/** Whether it is a source by its own surroundings, or undefined when they do not say. */
function judge(mention: Mention, defangedShare: number) {
  const { type, section, inCode, defanged, before } = mention
  const host = hostOf(mention)
  if (defanged || !isNetworkType(type) || !/^[^:[]*[a-z]$/.test(host) || type === 'IPV6') return false
  if (PUBLISHERS.test(host)) return true
  const cue = cueBefore(mention)
  const isListed = /(?:^|[\n\r|])[\s*+`\d.-]*$/.test(before)
  if (inCode || (section === 'indicators' && isListed && cue !== 'cites')) return false
  if (section === 'sources' && cue !== 'accuses') return true
  if (type === 'EMAIL')
    return (cue === 'cites' && /\bcontact|questions|inquiries|author/i.test(before)) || undefined
  const isInPassing =
    HOUSEHOLD_NAMES.test(host) || (defangedShare > 0.75 && !isListed && section !== 'indicators')
  if (type === 'DOMAIN') return (isInPassing && cue !== 'accuses') || undefined
  if (isHyperlink(mention) || cue === 'cites') return true
  if (cue === 'accuses' || section === 'indicators') return undefined
  return defangedShare > 0 || undefined
}

/**
 * The mentions that are a report's links to its own sources. An author who defangs has said which
 * addresses are hostile; otherwise the markup, the section and the sentence around a link decide.
 */
export function sourceLinks(mentions: Mention[]) {
  const named = mentions.filter(({ type }) => type === 'DOMAIN' || type === 'IPV4')
  const defangedShare = Math.min(
    1,
    mentions.filter(({ defanged }) => defanged).length / Math.max(1, named.length),
  )
  const verdicts = mentions.map((mention) => judge(mention, defangedShare))
  const citedHosts = new Set(mentions.filter((_, at) => verdicts[at]).map(hostOf))
  // A cited site is also named bare, in its authors' addresses, and as its link's own text.
  const namesCitedSite = (mention: Mention) =>
    (mention.type !== 'URL' || mention.after.startsWith('](')) && citedHosts.has(hostOf(mention))
  return new Set(mentions.filter((mention, at) => verdicts[at] ?? namesCitedSite(mention)))
}
