import { z } from 'zod'
import { unavailable } from '../../platform/errors.ts'
import { clip } from '../clip.ts'
import type { LiveRun } from '../runs/live-run.ts'
import { callTool } from '../tools/call-tool.ts'
import { RepeatGuard } from '../tools/repeat-guard.ts'
import { say } from './say.ts'

const QUOTES = 5
const MAX_QUERY_LENGTH = 2000

const LABEL = 'This is an extractive answer: no model is configured, so it only quotes what memory holds.'

/** Such a question shares no words with the records that answer it. */
const ASKS_FOR_OVERVIEW =
  /\b(summar(y|i[sz]e)|overview|timeline|what happened|so far|catch me up|brief me)\b/i

const found = z.object({
  records: z.array(
    z.object({
      number: z.number(),
      kind: z.string(),
      text: z.string(),
      at: z.string(),
      source: z.string().optional(),
    }),
  ),
  degraded: z.array(z.string()).default([]),
})

async function lookUp(run: LiveRun, name: string, input: object) {
  const call = { id: `call_${name}`, name, arguments: JSON.stringify(input) }
  const outcome = await callTool(run, run.services.tools, new RepeatGuard(), call)
  if ('failure' in outcome) throw unavailable(`Memory could not be searched. ${outcome.failure}`)
  return found.parse(outcome.result)
}

function quote({ number, kind, text, at, source }: z.infer<typeof found>['records'][number]) {
  const origin = [kind.toLowerCase().replaceAll('_', ' '), source, at.slice(0, 10)].filter(Boolean).join(', ')
  return `[${number}] “${text.trim()}” (${origin})`
}

/** The answerer for when no model is configured. */
export async function answerByQuoting(run: LiveRun) {
  const { question } = run.recorder.text
  const recalled = await lookUp(run, 'recall', {
    query: clip(question.trim(), MAX_QUERY_LENGTH),
    limit: QUOTES,
  })
  const overview =
    run.investigationId &&
    ASKS_FOR_OVERVIEW.test(question) &&
    (await run.actor()).readableFields.has('TIMELINE_EVENT_DESCRIPTION')
  const timeline = overview ? (await lookUp(run, 'read_timeline', { limit: QUOTES })).records : []
  const matches = recalled.records.filter(({ number }) => !timeline.some((event) => event.number === number))

  await say(run, [
    LABEL,
    ...(timeline.length ? ['The latest events of this case:', ...timeline.map(quote)] : []),
    ...(matches.length ? ['The most relevant records:', ...matches.map(quote)] : []),
    ...(matches.length || timeline.length ? [] : ['Memory holds nothing on this that you may see.']),
    ...(recalled.degraded.length
      ? [`This may be incomplete. Out of reach: ${recalled.degraded.join(', ')}.`]
      : []),
  ])
  return { truncated: false }
}
