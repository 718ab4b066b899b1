import { z } from 'zod'
import { inVisibleScopes } from '../../access/policy.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'

const episodeText = z.object({ task: z.string(), steps: z.array(z.string()), outcome: z.string() })

/** The outcome comes before the steps, so that a cut to a token budget takes the least from it. */
export function formatAsLesson(success: boolean, { task, steps, outcome }: z.infer<typeof episodeText>) {
  return [
    `Task: ${task}`,
    `${success ? 'This worked' : 'This did not work'}: ${outcome}`,
    ...steps.map((step, index) => `${index + 1}. ${step}`),
  ].join('\n')
}

export const episodeKind = defineRecordKind({
  model: 'Episode',
  text: episodeText,
  guard: 'EPISODE_TASK',
  visible: inVisibleScopes,
  search: {
    kind: 'EPISODE',
    document: (row, text) => ({
      text: formatAsLesson(row.success, text),
      at: row.createdAt,
      importance: 0.6,
    }),
  },
})
