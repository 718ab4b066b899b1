import { z } from 'zod'
import { normaliseIndicator } from '../../indicators/normalise-indicator.ts'
import { refang } from '../../indicators/refang.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import { FENCE_RULE, fence } from '../../models/fence.ts'
import { factDraft } from '../facts/store-fact.ts'
import { MAX_LABEL_LENGTH } from '../limits.ts'

const NAMED_TYPES = [
  'PERSON',
  'ORGANISATION',
  'PLACE',
  'HOST',
  'USER_ACCOUNT',
  'MALWARE',
  'THREAT_ACTOR',
] as const
const MOST_ENTITIES = 50
const MOST_FACTS = 10

const SYSTEM = `You extract named entities for a security team's records. ${FENCE_RULE}
List the people, organisations, places, hosts, user accounts, malware and threat actors that the texts name.
"text" is the number of the text, and "name" is spelled exactly as there. Give only facts that the text states, \
each as one whole sentence that names the entity. Give a fact a short "key", such as "role" or "location", only \
when a later value would replace this one; otherwise null. "confidence" is from 0 to 1.`

const reply = z.object({
  entities: z.array(
    z.object({
      text: z.number(),
      name: z.string(),
      type: z.enum(NAMED_TYPES),
      facts: z.array(z.object({ statement: z.string(), key: z.string().nullable(), confidence: z.number() })),
    }),
  ),
})

/** What the model finds in each passage. A name that the passage does not hold is dropped, with its facts. */
export async function askForEntities<Passage extends { text: string }>(
  chat: ChatModel,
  passages: Passage[],
  signal: AbortSignal,
) {
  const prompt = passages.map(({ text }, index) => fence({ source: `text ${index + 1}`, text })).join('\n')
  const { entities } = await chat.completeJson({ system: SYSTEM, prompt, schema: reply, signal })
  return entities.slice(0, MOST_ENTITIES).flatMap(({ text, name, type, facts }) => {
    const passage = passages[text - 1]
    const indicator = name.length <= MAX_LABEL_LENGTH && normaliseIndicator(name, type)
    if (
      !passage ||
      !indicator ||
      !refang(passage.text).toLowerCase().includes(refang(name).trim().toLowerCase())
    )
      return []
    const drafts = facts.slice(0, MOST_FACTS).flatMap((fact) => factDraft.safeParse(fact).data ?? [])
    return { passage, indicator, facts: drafts }
  })
}
