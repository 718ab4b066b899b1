import type { CitationFieldsFragment, RunEvent } from 'casemind/client'
import { CasemindError, ERROR_CODES } from '../platform/errors.ts'

/** A model may repeat an outsider's text, and a terminal would obey its escape sequences. */
const inert = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '')

/** Reads a run to its end, passing its text to `write` as it comes. A run that does not complete throws. */
export async function readAnswer(events: AsyncIterable<RunEvent>, write: (text: string) => unknown) {
  let answer = ''
  let citations: CitationFieldsFragment[] = []
  for await (const event of events) {
    if (event.__typename === 'Token') {
      answer += event.text
      write(inert(event.text))
    } else if (event.__typename === 'ApprovalRequested') {
      console.error(
        `\nThe tool ${event.tool} waits for approval: run ${event.runId}, call ${inert(event.callId)}.`,
      )
    } else if (event.__typename === 'StreamGap')
      console.error('\nPart of the stream was lost; the run holds the whole answer.')
    else if (event.__typename === 'RunCompleted') citations = event.citations
    else if (event.__typename === 'RunCancelled')
      throw new CasemindError('CONFLICT', 'The run was cancelled.')
    else if (event.__typename === 'RunFailed') {
      throw new CasemindError(ERROR_CODES.find((code) => code === event.code) ?? 'INTERNAL', event.message)
    }
  }
  return { answer, citations }
}
