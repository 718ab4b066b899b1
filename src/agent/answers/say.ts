import type { LiveRun } from '../runs/live-run.ts'

/** Adds paragraphs of our own to the answer, one token event each. */
export async function say(run: LiveRun, paragraphs: string[]) {
  await run.actor()
  for (const paragraph of paragraphs)
    run.emit({ type: 'Token', text: run.recorder.text.answer ? `\n\n${paragraph}` : paragraph })
}
