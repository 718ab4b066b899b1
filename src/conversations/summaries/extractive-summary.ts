import { countTokens } from '../../models/tokens/count-tokens.ts'
import { splitWords } from '../../recall/text/words.ts'
import { speakerOf } from '../message-kind.ts'
import { type Turn, wordsOf } from '../turn.ts'
import { detailsOf, LIST_LABEL, sentencesOf, statementIn, valuesIn } from './details.ts'
import { addMissing } from './repair-summary.ts'

/** What a summary is made from: the summary so far, and the messages since. */
export interface Material {
  earlier: string | undefined
  turns: Turn[]
}

const LONGEST_SENTENCE = 400
const MOST_WEIGHED = 500
/** What a person said matters more than a tool's output. An earlier summary has been sifted once already. */
const WEIGHTS = { USER: 1.2, ASSISTANT: 1, SYSTEM: 0.8, TOOL: 0.6, earlier: 1.2 }

export const textsOf = ({ earlier, turns }: Material) => [earlier ?? '', ...turns.map(wordsOf)]

function linesOf({ earlier = '', turns }: Material) {
  const linesFrom = (text: string, prefix: string, weight: number) =>
    sentencesOf(text).map((sentence) => ({ sentence, statement: statementIn(sentence), prefix, weight }))
  const all = [
    ...earlier
      .split('\n')
      .flatMap((line) => (line.startsWith(LIST_LABEL) ? [] : linesFrom(line, '', WEIGHTS.earlier))),
    ...turns.flatMap((turn) => linesFrom(wordsOf(turn), `${speakerOf(turn)}: `, WEIGHTS[turn.role])),
  ]
  const lastSaid = new Map(all.map((line) => [line.sentence, line]))
  return all
    .filter((line) => lastSaid.get(line.sentence) === line)
    .filter(({ sentence, statement }) => statement || sentence.length <= LONGEST_SENTENCE)
    .map(({ sentence, statement, prefix, weight }) => ({
      text: prefix + (statement ?? sentence),
      required: statement !== undefined,
      words: new Set(splitWords(sentence).words),
      values: valuesIn(sentence),
      weight,
    }))
}

type Line = ReturnType<typeof linesOf>[number]

/** A sentence is worth the details that it holds, and the words that set it apart from the rest. */
function byWorth(lines: Line[]) {
  const holders = new Map<string, number>()
  for (const { words } of lines) for (const word of words) holders.set(word, (holders.get(word) ?? 0) + 1)
  const rarity = (word: string) => Math.log(1 + lines.length / (holders.get(word) ?? 1))
  const worthOf = ({ words, values, weight }: Line) => {
    const telling = [...words].reduce((sum, word) => sum + rarity(word), 0) / Math.sqrt(words.size + 4)
    return weight * telling * (1 + Math.min(values.size, 3))
  }
  return lines
    .map((line) => ({ line, worth: worthOf(line) }))
    .sort((a, b) => b.worth - a.worth)
    .map(({ line }) => line)
}

/** The conversation's own best sentences, in order. It exceeds `maxTokens` only if its details alone do. */
export function extractiveSummary(material: Material, maxTokens: number, model?: string): string {
  const details = detailsOf(textsOf(material))
  const lines = linesOf(material)
  const chosen = new Set(lines.filter(({ required }) => required))
  const compose = () =>
    addMissing(lines.flatMap((line) => (chosen.has(line) ? line.text : [])).join('\n'), details)
  const said = new Set([...chosen].flatMap(({ values }) => [...values]))
  const optional: Line[] = []

  let room = maxTokens - countTokens(compose(), model)
  for (const line of byWorth(lines.filter(({ required }) => !required)).slice(0, MOST_WEIGHED)) {
    // A value that a sentence holds no longer needs its place in the list.
    const unlisted = [...line.values].filter((value) => !said.has(value))
    const saved = unlisted.reduce((sum, value) => sum + countTokens(` ${value}`, model), 0)
    const cost = countTokens(`${line.text}\n`, model) - saved
    if (cost > room) continue
    room -= cost
    chosen.add(line)
    optional.push(line)
    for (const value of unlisted) said.add(value)
  }
  for (const line of optional.reverse()) {
    if (countTokens(compose(), model) <= maxTokens) break
    chosen.delete(line)
  }
  return compose()
}
