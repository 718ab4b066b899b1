import { CasemindError, type CitationFieldsFragment, type RunEvent } from 'casemind/client'
import { inert } from './print.ts'

/** Reads a run to its end, passing its text to `write` as it comes. A run that does not complete throws. */
export async function readAnswer(events: AsyncIterable<RunEvent>, write: (text: string) => unknown) {
  let answer = ''
  let citations: CitationFieldsFragment[] = []
  let hadGap = false
  for await (const event of events) {
    switch (event.__typename) {
      case 'Token':
        answer += event.text
        write(inert(event.text))
        break
      case 'ApprovalRequested':
        console.error(
          `\nThe tool ${event.tool} waits for approval, in the console or by approveToolCall: run ${event.runId}, call ${inert(event.callId)}.`,
        )
        break
      case 'StreamGap':
        hadGap = true
        break
      case 'RunCompleted':
        citations = event.citations
        break
      case 'RunCancelled':
        throw new CasemindError({ message: 'The run was cancelled.', extensions: { code: 'CONFLICT' } })
      case 'RunFailed':
        throw new CasemindError({ message: event.message, extensions: { code: event.code } })
    }
  }
  return { answer, citations, hadGap }
}
