export const EXPERTISE_LEVELS = ['NOVICE', 'COMPETENT', 'EXPERT'] as const

export type ExpertiseLevel = (typeof EXPERTISE_LEVELS)[number]

/** A preference with its value, or a topic of expertise with its level. */
export interface Trait {
  type: 'PREFERENCE' | 'EXPERTISE'
  key: string
  content: string
}

// What is learned here goes into every later prompt, and a message may be a pasted phishing mail.
// So a value is one of a fixed few, or a few words of a fixed shape, and never a sentence.

const LANGUAGES =
  'English|French|German|Spanish|Portuguese|Italian|Dutch|Polish|Japanese|Korean|Chinese|Arabic'
const REPLIES = '(?:answers?|repl(?:y|ies)|responses?|explanations?|summaries)'

/** A standing wish. "Show it as a table" is for one answer, and is not learned. */
const STANDING =
  /\b(?:i(?:['’]d| would)? (?:\w+ly )?prefer|from now on|going forward|in future|(?<=^|please |you |i )always|keep (?:your |the |all )?(?:answers|replies|responses))\b/i
/** What follows is what the speaker does not want. */
const REJECTED = /\b(?:over|rather than|instead of|not|never|no|without|don['’]t)\b.*/i

const wish = (source: string) => new RegExp(String.raw`\b(?:${source})\b`, 'i')

/** A key, a pattern, and the value: the pattern's group when there is none. */
const WISHES: [string, RegExp, string?][] = [
  ['answer format', wish('bullet(?:s|ed| points?| lists?)'), 'bullet points'],
  ['answer format', wish('(?:prefer|use|in|as) (?:a )?tables?'), 'tables'],
  ['answer format', wish('(?:prefer|use|in|as) (?:prose|paragraphs)'), 'prose'],
  [
    'answer length',
    wish(`(?:short|brief|concise|terse),? (?:\\S+ )?${REPLIES}|(?:be|${REPLIES}) (?:short|brief|concise)`),
    'short',
  ],
  [
    'answer length',
    wish(`(?:long|detailed|thorough),? (?:\\S+ )?${REPLIES}|(?:be|${REPLIES}) (?:detailed|thorough)`),
    'detailed',
  ],
  ['language', wish(`(?:${REPLIES}|respond|write) (?:to me )?in (${LANGUAGES})`)],
  ['query language', /\b(KQL|SPL|EQL|ES\|QL|SQL|Sigma|Lucene|YARA-L)\b/],
  ['time zone', /\b(?:times?|timestamps?) in ((?:UTC|GMT)(?:[+-]\d{1,2}(?::\d\d)?)?|[A-Z]{2,4}T)\b/],
]

const FACTS: [string, RegExp][] = [
  ['time zone', /\b[Mm]y time ?zone is ([A-Z][\w/+:-]{1,30}\w)/],
  ['name', /(?:^|\b[Pp]lease |\bcan )[Cc]all me (?!(?:\w+day|Tomorrow|ASAP)\b)(\p{Lu}[\p{L}'-]{1,24})\W*$/u],
]

const claim = (source: string) =>
  new RegExp(
    String.raw`\bi(?:${source}) ([\p{L}\d][\p{L}\d&/+# -]{1,39}?)(?= (?:and|but|so|since|for)\b|[,;]|[.!]*$)`,
    'iu',
  )

const CLAIMS: [ExpertiseLevel, RegExp][] = [
  ['EXPERT', claim("(?: am|['’]m) (?:an expert|a specialist) (?:in|on|at)| speciali[sz]e in")],
  ['COMPETENT', claim("(?: am|['’]m) (?:familiar|experienced) (?:with|in)| have experience (?:with|in)")],
  ['NOVICE', claim("(?: am|['’]m) (?:new to|a beginner (?:in|at|with)|(?:not |un)familiar with)")],
]

const NO_TOPIC = /^(?:this|that|it|them|these|those|here|you|your)\b/i

function traitsOf(sentence: string): Trait[] {
  const wanted = STANDING.test(sentence) ? sentence.replace(REJECTED, '') : ''
  const preferences = [
    ...WISHES.map(([key, pattern, value]) => ({ key, match: pattern.exec(wanted), value })),
    ...FACTS.map(([key, pattern]) => ({ key, match: pattern.exec(sentence), value: undefined })),
  ].flatMap(({ key, match, value = match?.[1] }): Trait[] =>
    match && value ? [{ type: 'PREFERENCE', key, content: value }] : [],
  )
  const expertise = CLAIMS.flatMap(([level, pattern]): Trait[] => {
    const topic = pattern.exec(sentence)?.[1]
    return topic && !NO_TOPIC.test(topic) ? [{ type: 'EXPERTISE', key: topic, content: level }] : []
  })
  return [...preferences, ...expertise]
}

const FIRST_PERSON_OR_WISH = /\b(?:i|my|me|always|keep|now on|going forward|in future)\b/i

/** What an English message says of its writer's preferences and expertise. */
export function noticeTraits(message: string): Trait[] {
  return message
    .split(/(?<=[.!?])\s|\n/)
    .map((sentence) => sentence.trim())
    .filter((sentence) => FIRST_PERSON_OR_WISH.test(sentence) && !/^>|\?$/.test(sentence))
    .flatMap(traitsOf)
}
