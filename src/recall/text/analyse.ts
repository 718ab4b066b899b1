import { getDomain } from 'tldts'
import type { EntityType } from '../../generated/prisma/enums.ts'
import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { type Indicator, matchKey, normaliseIndicator } from '../../indicators/normalise-indicator.ts'
import { refang } from '../../indicators/refang.ts'
import { splitWords, stemOf } from './words.ts'

// A term is a stem, or starts with a sign that no stem has.
const indicatorTerm = (indicator: Indicator) => `=${matchKey(indicator)}`
const wholeTerm = (value: string) => `~${value.toLowerCase()}`
export const speakerTerm = (word: string) => `@${word}`
export const isSpeakerTerm = (term: string) => term.startsWith('@')

const withRegistered = (host: string) => [host, getDomain(host) ?? host]
const hostOf = (url: string) => URL.parse(url.includes('://') ? url : `http://${url}`)?.hostname ?? ''

/** What else finds an indicator: a URL is found by its host, and a sub-technique by its technique. */
const BROADER: Partial<Record<EntityType, (value: string) => string[]>> = {
  URL: (url) => withRegistered(hostOf(url).replace(/^\[|\]$/g, '')),
  EMAIL: (address) => withRegistered(address.slice(address.lastIndexOf('@') + 1)),
  DOMAIN: withRegistered,
  ATTACK_TECHNIQUE: (id) => [id.slice(0, 5)],
}

/** A piece of one of these is worth finding. Sharing three octets of an address is not. */
const MADE_OF_WORDS = new Set<EntityType>(['FILE_PATH', 'REGISTRY_KEY', 'FILE_NAME'])

export interface Analysed {
  /** With repeats. */
  terms: string[]
  /** The number of words. */
  length: number
}

/** The terms under which stored text is found. Both indexes take theirs from here. */
export function analyseText(text: string): Analysed {
  const { words, identifiers } = splitWords(refang(text))
  const terms = [...words.map(stemOf), ...identifiers.map(wholeTerm)]
  const written = new Set(identifiers)
  for (const indicator of extractIndicators(text)) {
    const values = new Set([indicator.value, ...(BROADER[indicator.type]?.(indicator.value) ?? [])])
    terms.push(indicatorTerm(indicator))
    for (const value of values) if (!written.has(value.toLowerCase())) terms.push(wholeTerm(value))
  }
  return { terms, length: words.length }
}

interface Question {
  /** Without repeats. */
  terms: string[]
  /** The terms that stand for an indicator. A record that holds one is never cut for a record that does not. */
  exactTerms: Set<string>
  /** Unstemmed, and without those inside an indicator. Empty when the question is nothing but indicators. */
  words: string[]
}

/** A value on its own is taken for an indicator more readily than one in running text. */
function indicatorsIn(question: string) {
  const alone = /\s/.test(question.trim()) ? undefined : normaliseIndicator(question)
  const found = extractIndicators(question)
  return found.length || !alone || alone.type === 'OTHER'
    ? found
    : [{ ...alone, start: 0, end: question.length }]
}

/** For a list's search box. A word with punctuation in it, such as `%TEMP%`, must also be there as written. */
export function analyseSearchWord(word: string): { terms: string[]; literal: string | undefined } {
  const indicator = normaliseIndicator(word)
  if (
    indicator &&
    indicator.type !== 'OTHER' &&
    indicator.type !== 'URL' &&
    !MADE_OF_WORDS.has(indicator.type)
  ) {
    return { terms: [wholeTerm(indicator.value)], literal: undefined }
  }
  const plain = refang(word)
  const terms = [...new Set(splitWords(plain).words.map(stemOf))]
  return {
    terms,
    literal: terms.length === 1 && /^[\p{L}\p{N}]+$/u.test(plain) ? undefined : plain.toLowerCase(),
  }
}

export function analyseQuestion(question: string): Question {
  const exactTerms = new Set<string>()
  const hosts: string[] = []
  let prose = ''
  let read = 0
  for (const indicator of indicatorsIn(question)) {
    exactTerms.add(indicatorTerm(indicator)).add(wholeTerm(indicator.value))
    if (indicator.type === 'URL') hosts.push(hostOf(indicator.value))
    if (MADE_OF_WORDS.has(indicator.type)) continue
    prose += `${question.slice(read, indicator.start)} `
    read = indicator.end
  }
  const { words, identifiers } = splitWords(prose + question.slice(read))
  if (!/\s/.test(question.trim())) for (const identifier of identifiers) exactTerms.add(wholeTerm(identifier))
  const terms = [...exactTerms, ...[...hosts, ...identifiers].map(wholeTerm), ...words.map(stemOf)]
  return { terms: [...new Set(terms)], exactTerms, words }
}
