import { z } from 'zod'
import type { Actor, ActorWrite } from '../../access/actor.ts'
import { requireWritableCase } from '../../access/policy.ts'
import { linkSources, markingOf, readSources } from '../../access/records/derivations.ts'
import { insertRecord } from '../../access/records/write-records.ts'
import type { Knowledge } from '../../generated/prisma/client.ts'
import { closeCase, closeCaseInput } from '../../investigations/cases/close-case.ts'
import { orDefault, parseInput } from '../../platform/input.ts'
import { episodeKind } from '../episodes/episode-kind.ts'
import { knowledgeRecord } from '../knowledge/knowledge-entry.ts'
import { knowledgeKind } from '../knowledge/knowledge-kind.ts'
import type { MemoryServices } from '../memory-services.ts'
import { draftEpisode } from './draft-episode.ts'
import { draftLessons } from './draft-lessons.ts'
import { type ClosedCase, readClosedCase } from './read-closed-case.ts'
import { rewordLesson } from './reword-lesson.ts'

/** Above what is merely added, since the team paid for it with a case. */
const LESSON_IMPORTANCE = 0.8

/** The episode stays in its case: text reaches the organisation only as a lesson. */
async function recordClosingEpisode(write: ActorWrite, closed: ClosedCase) {
  const { success, text, ...draft } = draftEpisode(closed)
  const sources = await readSources(write.db, draft.sources)
  const { id } = await insertRecord(write, episodeKind, {
    investigationId: closed.id,
    ownerId: null,
    tlp: markingOf(sources),
    success,
    fromClosing: true,
    text,
  })
  await linkSources(write, [{ derived: { type: 'Episode', id }, sources }])
}

async function publishLessons(write: ActorWrite, closed: ClosedCase) {
  const lessons: Knowledge[] = []
  for (const draft of draftLessons(closed)) {
    const sources = await readSources(write.db, draft.sources)
    const lesson = await insertRecord(write, knowledgeKind, {
      ...knowledgeRecord(write.seal, { ...draft, source: closed.caseNumber, importance: LESSON_IMPORTANCE }),
      tlp: markingOf(sources),
      sourceCaseId: closed.id,
    })
    await linkSources(write, [{ derived: { type: 'Knowledge', id: lesson.id }, sources }])
    lessons.push(lesson)
  }
  return lessons
}

const closeInvestigationInput = closeCaseInput.extend({ learn: orDefault(z.boolean(), true) })

type CloseInvestigationInput = z.input<typeof closeInvestigationInput>

export async function closeInvestigation(
  services: MemoryServices,
  actor: Actor,
  input: CloseInvestigationInput,
) {
  const { learn, ...closing } = parseInput(closeInvestigationInput, input)
  const { journal, chat, lifecycle } = services
  return journal.write(actor, async (write) => {
    const row = await closeCase(write, closing)
    if (!learn) return row
    const closed = await readClosedCase(write.db, actor, row, closing)
    await recordClosingEpisode(write, closed)
    const lessons = await publishLessons(write, closed)
    if (!chat) return row
    write.afterCommit(() => {
      for (const lesson of lessons) {
        lifecycle.background('reword a lesson', () => rewordLesson(services, chat, actor, lesson))
      }
    })
    return row
  })
}

/** What closing with this input would publish. Nothing is stored. */
export async function previewLessons({ db }: MemoryServices, actor: Actor, input: CloseInvestigationInput) {
  const { learn, ...closing } = parseInput(closeInvestigationInput, input)
  const row = await requireWritableCase(db, actor, closing.id)
  return learn ? draftLessons(await readClosedCase(db, actor, row, closing)) : []
}
