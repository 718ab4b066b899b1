import { type Actor, type ActorWrite, mayRead } from '../../access/actor.ts'
import { currentActor } from '../../access/authenticate.ts'
import { mayLearnFrom } from '../../access/may-learn-from.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { chargedTo } from '../../models/chat/charges.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import { groupBy } from '../../platform/batches.ts'
import type { Db } from '../../platform/database/database.ts'
import { hasCode } from '../../platform/errors.ts'
import { createKeyedQueue } from '../../platform/keyed-queue.ts'
import type { RecallServices } from '../../recall/recall-services.ts'
import { storeFact } from '../facts/store-fact.ts'
import { destinationOf, enterScope } from '../records/scope.ts'
import { askForEntities } from './ask-for-entities.ts'
import { mentionEntities } from './mention-entities.ts'

type TextModel = 'Evidence' | 'Message'

/** Has the model read these records for people, places and their facts, if and when the write commits. */
export type ExtractLater = (write: ActorWrite, model: TextModel, ids: string[]) => void

const CHARACTERS_PER_REQUEST = 8000
const CHARACTERS_PER_RECORD = 8 * CHARACTERS_PER_REQUEST
const MOST_WAITING = 1000

interface Passage {
  row: RecordRow
  text: string
}

/** Short texts share a request only if they have the same readers, as the model may mix them up. */
function requestsFor(actor: Actor, kind: RecordKind, rows: RecordRow[]): Passage[][] {
  const requests: Passage[][] = []
  for (const group of groupBy(rows, (row) => `${row.tlp} ${row.investigationId}`).values()) {
    let room = 0
    for (const row of group) {
      const whole =
        kind.search?.document(row, kind.open(actor.seal, row))?.text.slice(0, CHARACTERS_PER_RECORD) ?? ''
      if (readsAsInstruction(whole)) continue
      for (let start = 0; start < whole.length; start += CHARACTERS_PER_REQUEST) {
        const text = whole.slice(start, start + CHARACTERS_PER_REQUEST)
        if (text.length > room) {
          requests.push([])
          room = CHARACTERS_PER_REQUEST
        }
        requests.at(-1)?.push({ row, text })
        room -= text.length
      }
    }
  }
  return requests
}

async function storeFindings(
  write: ActorWrite,
  model: TextModel,
  rows: RecordRow[],
  findings: Awaited<ReturnType<typeof askForEntities<Passage>>>,
) {
  const sources = rows.map(({ id, tlp }) => ({ type: model, id, tlp, investigationId: null }))
  for (const row of rows) {
    const found = findings.filter(({ passage }) => passage.row.id === row.id)
    if (found.length === 0) continue
    const scope = await enterScope(write, { ...destinationOf(row), sources })
    const entityOf = await mentionEntities(write, scope, model, [
      { row, indicators: found.map((each) => each.indicator) },
    ])
    const provenance = { source: `${model} ${row.id}`, validFrom: row.createdAt }
    for (const { indicator, facts } of found) {
      const entity = entityOf(row, indicator)
      if (entity) for (const fact of facts) await storeFact(write, scope, entity, { ...fact, ...provenance })
    }
  }
}

/** The records as they are now, in order; none unless the actor may still have every one of them read. */
async function stillReadable(db: Db, actor: Actor, kind: RecordKind, ids: string[]) {
  if (!mayRead(actor, kind.guard)) return []
  if (kind.model === 'Message' && !(await mayLearnFrom(db, actor.userId))) return []
  const rows = await findRecords(db, actor, kind, ids)
  return rows.length === ids.length ? rows.sort((a, b) => a.id.localeCompare(b.id)) : []
}

/** The rights are read again before each request, and before its answer is kept. */
async function extract(
  services: RecallServices,
  chat: ChatModel,
  author: Actor,
  model: TextModel,
  ids: string[],
) {
  const { db, journal, kinds, lifecycle } = services
  const kind = kinds.find((candidate) => candidate.model === model)
  if (!kind) throw new Error(`${model} is not a kind of record`)
  const acting = () => currentActor(services, { ...author, origin: 'ASSISTANT', via: 'extraction' })

  for (const passages of requestsFor(author, kind, await stillReadable(db, await acting(), kind, ids))) {
    const sent = [...new Set(passages.map(({ row }) => row.id))]
    const actor = await acting()
    if ((await stillReadable(db, actor, kind, sent)).length === 0) continue
    journal.note(actor, { operation: 'READ', success: true, resourceType: 'Extraction', ids: sent })
    const charged = chargedTo(services, chat, actor, passages[0]?.row.investigationId)
    const findings = await askForEntities(charged, passages, lifecycle.signal)
    if (findings.length === 0) continue
    await journal.write(await acting(), async (write) =>
      storeFindings(write, model, await stillReadable(write.db, write.actor, kind, sent), findings),
    )
  }
}

/** A tenant's texts are read one at a time, so that a large import cannot flood the model server. */
export function createModelExtractor(services: RecallServices): ExtractLater {
  const { chat, config, lifecycle, log } = services
  const inTurn = createKeyedQueue()
  const waiting = new Map<string, number>()
  const count = (tenantId: string, change: number) =>
    waiting.set(tenantId, (waiting.get(tenantId) ?? 0) + change)

  return ({ actor, afterCommit }, model, ids) => {
    if (!chat || !config.modelExtraction || ids.length === 0) return
    afterCommit(() => {
      if ((waiting.get(actor.tenantId) ?? 0) >= MOST_WAITING) {
        log.warn(
          { tenantId: actor.tenantId },
          'The model is too far behind, so a text was read by rule alone',
        )
        return
      }
      count(actor.tenantId, 1)
      lifecycle.background('extraction', () =>
        inTurn(actor.tenantId, async () => {
          count(actor.tenantId, -1)
          if (!lifecycle.signal.aborted) await extract(services, chat, actor, model, ids)
        }).catch((error: unknown) => {
          // The author has lost their access meanwhile, or the tenant's token quota is spent.
          if (!hasCode(error, 'UNAUTHENTICATED', 'FORBIDDEN', 'NOT_FOUND', 'RATE_LIMITED')) throw error
        }),
      )
    })
  }
}
