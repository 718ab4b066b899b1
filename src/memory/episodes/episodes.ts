import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { inVisibleScopes, markingFor, requireWritableCase } from '../../access/policy.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { insertRecord, purgeRecords, retractRecord } from '../../access/records/write-records.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { id, orDefault, parseInput, sealedText } from '../../platform/input.ts'
import type { RecallInput } from '../../recall/recall-input.ts'
import { findSimilar } from '../find-similar.ts'
import type { MemoryServices } from '../memory-services.ts'
import { requireCurator, requirePublisher } from '../require-publisher.ts'
import { episodeKind } from './episode-kind.ts'

const recordEpisodeInput = z
  .object({
    task: sealedText(10_000),
    steps: orDefault(z.array(sealedText(10_000)).max(200, 'must hold at most 200 steps'), []),
    outcome: sealedText(10_000),
    success: z.boolean(),
    investigationId: id.nullish(),
    shared: orDefault(z.boolean(), false),
    tlp: z.enum(Tlp).nullish(),
  })
  .refine(({ shared, investigationId }) => !(shared && investigationId), {
    path: ['shared'],
    message: "cannot be set for a case's episode: text leaves a case only as a lesson",
  })

export async function recordEpisode(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof recordEpisodeInput>,
) {
  const { success, investigationId = null, shared, tlp, ...text } = parseInput(recordEpisodeInput, input)
  return journal.write(actor, async (write) => {
    if (investigationId) await requireWritableCase(write.db, actor, investigationId)
    else if (shared) requirePublisher(actor)
    else requirePermission(actor, 'WRITE_OWN')
    return insertRecord(write, episodeKind, {
      investigationId,
      ownerId: investigationId || shared ? null : actor.userId,
      tlp: markingFor(actor, tlp),
      success,
      fromClosing: false,
      text,
    })
  })
}

/** A personal episode goes for good. A shared one is retracted, like any record that others have relied on. */
async function removeEpisode(write: ActorWrite, episodeId: string) {
  const { db, actor } = write
  const row = await requireRecord(db, actor, episodeKind, episodeId)
  if (row.ownerId) {
    requirePermission(actor, 'WRITE_OWN')
    return purgeRecords(write, 'Episode', [row])
  }
  if (row.investigationId) await requireWritableCase(db, actor, row.investigationId)
  else requireCurator(actor, row)
  return retractRecord(write, episodeKind, row)
}

export async function deleteEpisode({ journal }: MemoryServices, actor: Actor, episodeId: string) {
  await journal.write(actor, (write) => removeEpisode(write, id.parse(episodeId)))
  return episodeId
}

interface EpisodeSearch extends Pick<RecallInput, 'query' | 'limit' | 'minRelevance'> {
  success?: boolean | null | undefined
}

export async function similarEpisodes(
  services: MemoryServices,
  actor: Actor,
  { success, ...input }: EpisodeSearch,
) {
  if (typeof success !== 'boolean') return findSimilar(services, actor, episodeKind, input)
  const rows = await services.db.episode.findMany({
    where: { AND: inVisibleScopes(actor), success },
    select: { id: true },
  })
  return findSimilar(services, actor, episodeKind, input, { ids: rows.map((row) => row.id) })
}
