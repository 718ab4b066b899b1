import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { Knowledge } from '../../generated/prisma/client.ts'
import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { matchKey } from '../../indicators/normalise-indicator.ts'
import { chargedTo } from '../../models/chat/charges.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import { FENCE_RULE, fence } from '../../models/fence.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import { splitWords, stemOf } from '../../recall/text/words.ts'
import { knowledgeHash, knowledgeKind } from '../knowledge/knowledge-kind.ts'
import type { MemoryServices } from '../memory-services.ts'

const SYSTEM = `You edit the lessons that a security team keeps from its closed cases. Rewrite the notes as one or two short, plain paragraphs for an analyst who meets a similar alert. Begin with the conclusion. Copy every address, domain, hash, host, account and file name exactly. Add nothing that the notes do not say.\n\n${FENCE_RULE}`

const reply = z.object({ lesson: z.string() })

/** A rewrite that keeps fewer of the notes' words than this is about something else. */
const LEAST_KEPT = 0.5

const indicatorsOf = (text: string) => new Set(extractIndicators(text).map(matchKey))

/**
 * The lesson in the model's words, or undefined if they cannot be trusted. The first line, with the
 * verdict and the case, and the list of entities are never the model's to write. Words that it left
 * out follow as keywords, so that whatever found the lesson before still does.
 */
function acceptRewording(original: string, rewording: string): string | undefined {
  const [heading = '', ...lines] = original.split('\n')
  const entities = lines.filter((line) => line.startsWith('Indicators: '))
  const text = [heading, rewording.trim(), ...entities].join('\n')
  const [before, after] = [indicatorsOf(original), indicatorsOf(text)]
  if (before.size !== after.size || [...before].some((key) => !after.has(key))) return undefined
  if (text.length > original.length * 2 || readsAsInstruction(rewording)) return undefined

  const notes = splitWords(lines.map((line) => line.slice(line.indexOf(':') + 1)).join('\n'))
  const written = splitWords(text)
  const stems = new Set(written.words.map(stemOf))
  const words = [...new Set(notes.words)]
  const lost = words.filter((word) => !stems.has(stemOf(word)))
  const lostName = notes.identifiers.some(
    (name) => !written.identifiers.includes(name) && /[\d_.]/.test(name),
  )
  if (lostName || lost.length > words.length * (1 - LEAST_KEPT)) return undefined
  return lost.length ? `${text}\nKeywords: ${lost.join(', ')}` : text
}

/** Runs after the closing has returned. A lesson that was edited or withdrawn meanwhile is left as it is. */
export async function rewordLesson(
  services: MemoryServices,
  chat: ChatModel,
  actor: Actor,
  lesson: Knowledge,
) {
  const { content } = knowledgeKind.open(actor.seal, lesson)
  const prompt = fence({ source: 'notes from a closed case', text: content })
  const read = { resourceType: 'Rewording', investigationId: lesson.sourceCaseId, ids: [lesson.id] }
  services.journal.note(actor, { ...read, operation: 'READ', success: true })
  const { lesson: rewording } = await chargedTo(services, chat, actor, lesson.sourceCaseId).completeJson({
    system: SYSTEM,
    prompt,
    schema: reply,
    signal: services.lifecycle.signal,
  })
  const accepted = acceptRewording(content, rewording)
  if (!accepted) return services.log.info({ id: lesson.id }, "A lesson's rewording failed its checks")
  await services.journal.write(actor, async (write) => {
    const row = await write.db.knowledge.findFirst({ where: { id: lesson.id, deletedAt: null } })
    if (!row || knowledgeKind.open(write.seal, row).content !== content) {
      return services.log.info({ id: lesson.id }, 'A lesson changed before its rewording arrived')
    }
    const { title } = knowledgeKind.open(write.seal, row)
    await updateRecord(write, knowledgeKind, row, {
      contentHash: knowledgeHash(write.seal, { type: row.type, title, content: accepted }),
      text: { content: accepted },
    })
  })
}
