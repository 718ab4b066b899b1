import type { EntityType } from '../generated/prisma/enums.ts'
import { domainLikelihood } from './domain-likelihood.ts'
import { canonicalDomain } from './network-spellings.ts'
import { type Indicator, normaliseIndicator } from './normalise-indicator.ts'
import { readsAsDomain, readsAsIpv4, type Sighting } from './prose-context.ts'
import { urlEnd } from './url-end.ts'

interface Candidate {
  text: string
  start: number
  end: number
  sighting(): Sighting
}

interface Finder {
  /** A cheap test that lets plain prose skip the pattern. */
  hint: RegExp
  /** Every repetition is bounded or anchored at the start of a run, which keeps the search linear. */
  pattern: RegExp
  /** The search goes on from `end`, whether or not an indicator was found. */
  read(candidate: Candidate): { indicator: Indicator | undefined; end: number }
}

function spanning({ text, start }: Candidate, end: number, type?: EntityType) {
  return { indicator: normaliseIndicator(text.slice(start, end), type), end }
}
const whole = (type?: EntityType) => (candidate: Candidate) => spanning(candidate, candidate.end, type)
const rejected = ({ end }: Candidate) => ({ indicator: undefined, end })

/** A host may go on into a port, a prefix length or a path. */
function withSuffix(candidate: Candidate, type: EntityType) {
  const { text, start, end } = candidate
  const after = text.slice(end, end + 24)
  const prefix = /^\/\d{1,3}(?![\w/]|\.\w)/.exec(after)?.[0]
  if (prefix && type !== 'DOMAIN') {
    const range = spanning(candidate, end + prefix.length)
    return range.indicator?.type === 'OTHER' ? spanning(candidate, end, type) : range
  }
  const isPair = /^\/\d{1,3}(?:\.\d{1,3}){3}/.test(after)
  if (type !== 'IPV6' && !isPair && /^(?::\d{1,5})?\/[\w?~%.#-]/.test(after)) {
    return spanning(candidate, urlEnd(text, start), 'URL')
  }
  const port = /^:\d{1,5}(?!\w|\.\d)/.exec(after)?.[0] ?? ''
  const withPort = spanning(candidate, end + port.length, type)
  return withPort.indicator ? withPort : spanning(candidate, end, type)
}

function readPath(type: EntityType) {
  return (candidate: Candidate) => {
    let { end } = candidate
    while (".,;:!)]'+".includes(candidate.text.charAt(end - 1))) end--
    return spanning(candidate, end, type)
  }
}

const LETTER = String.raw`a-zA-Z0-9\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0370-\u052f`
const NAME = `[${LETTER}][${LETTER}_-]{0,62}(?:\\.[${LETTER}_][${LETTER}_-]{0,62}){1,20}`
const STEP = String.raw`[^\s\\/:*?"<>|\x60,;]{1,100}`
const FOLDERS = String.raw`(?:${STEP}(?:(?<!\.\w{2,4}) [A-Z(]${STEP}| and Settings){0,3}\\{1,2}){0,30}`
const LAST_STEP = String.raw`(?:[\w-]{1,40}(?: [A-Z][\w-]{0,40}){1,3}\.[a-z]{2,4}\b|${STEP})`

/** Earlier finders win: what one has taken, such as the host inside a URL, is not found again. */
export const FINDERS: Finder[] = [
  {
    hint: /:\/\//,
    pattern: /(?:https?|s?ftps?|tftp|wss?|tcp|udp|ldaps?|rmi|smb|ssh|socks[45]?):\/\//gi,
    read: (candidate) => spanning(candidate, urlEnd(candidate.text, candidate.end), 'URL'),
  },
  {
    hint: /\\/,
    pattern: new RegExp(String.raw`\bHK(?:LM|CU|CR|U|CC|EY_[A-Z_]{4,20}):?\\{1,2}${FOLDERS}${STEP}`, 'g'),
    read: readPath('REGISTRY_KEY'),
  },
  {
    hint: /\\/,
    pattern: new RegExp(String.raw`(?:\b[A-Za-z]:|%\w{2,30}%)\\{1,2}${FOLDERS}${LAST_STEP}`, 'g'),
    read: readPath('FILE_PATH'),
  },
  {
    hint: /@/,
    pattern: new RegExp(`(?<![${LETTER}])[${LETTER}][${LETTER}._%+-]{0,63}@${NAME}`, 'g'),
    read(candidate) {
      const found = spanning(candidate, candidate.end, 'EMAIL')
      const domain = found.indicator?.value.split('@')[1]
      return domain && domainLikelihood(domain) !== 'never' ? found : rejected(candidate)
    },
  },
  {
    hint: /\.[a-zA-Z\u0370-\u052f]/,
    pattern: new RegExp(
      `(?<![${LETTER}]|[${LETTER}][._-])(?:_(?![\\w.-]{1,253}_(?!\\w)))?${NAME}(?<![_-])`,
      'g',
    ),
    read(candidate) {
      const name = canonicalDomain(candidate.text.slice(candidate.start, candidate.end))
      const isDomain = name && readsAsDomain(name, candidate.sighting())
      return isDomain ? withSuffix(candidate, 'DOMAIN') : rejected(candidate)
    },
  },
  {
    hint: /::|:[0-9a-f]{1,4}:[0-9a-f]{1,4}:/i,
    pattern:
      /\[[0-9a-f:.]{3,45}\]:\d{1,5}\b|(?<!\w|[0-9a-f:]:|\.)(?:[0-9a-f]{3,4}|:(?=:ffff:))(?::[0-9a-f]{0,4}){2,7}(?:\.\d{1,3}){0,3}(?<![^:]:)(?!\w|:\w)/gi,
    read: (candidate) =>
      /\d/.test(candidate.text.slice(candidate.start, candidate.end))
        ? withSuffix(candidate, 'IPV6')
        : rejected(candidate),
  },
  {
    hint: /\d\.\d/,
    pattern: /(?<![a-zA-Z\d]|\w\.)\d{1,3}(?:\.\d{1,3}){3}(?![a-zA-Z\d]|\.[a-z\d])/g,
    read(candidate) {
      const found = withSuffix(candidate, 'IPV4')
      return found.indicator?.type === 'CIDR' || readsAsIpv4(candidate.sighting())
        ? found
        : rejected(candidate)
    },
  },
  {
    hint: /[0-9a-f]{32}/i,
    pattern:
      /(?<![a-z\d])(?=\d{0,127}[a-f])[0-9a-f]{32}(?:[0-9a-f]{8}|[0-9a-f]{32}|[0-9a-f]{96})?(?![a-z\d])/gi,
    read: whole(),
  },
  {
    hint: /CVE/i,
    pattern: /(?<![a-z])CVE[-_\u2010-\u2015]\d{4}[-_\u2010-\u2015]\d{4,7}(?!\d)/gi,
    read: whole('CVE'),
  },
  { hint: /T[01]\d/, pattern: /\bT(?:1\d|08)\d\d(?:\.\d{3})?\b/g, read: whole('ATTACK_TECHNIQUE') },
  {
    hint: /[:-][0-9a-f]{2}[:-][0-9a-f]{2}[:-]/i,
    pattern: /(?<!\w|\b[0-9a-f]{2}[:-])[0-9a-f]{2}([:-])[0-9a-f]{2}(?:\1[0-9a-f]{2}){4}(?!\w|[:-]\w)/gi,
    read: whole('MAC_ADDRESS'),
  },
]
