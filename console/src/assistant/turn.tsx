import type { RunFieldsFragment } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { defang } from '../defang.ts'
import { Badge } from '../parts/badges.tsx'
import { RecordButton } from '../parts/record-viewer.tsx'
import { Failure } from '../parts/states.tsx'
import { useAction } from '../use-action.ts'
import { useLoad } from '../use-load.ts'
import { counted } from '../words.ts'
import { BudgetBar } from './budget-bar.tsx'
import { applyEvent, isLive, NEW_TURN, storedTurn, type ToolCall, type TurnState } from './turn-state.ts'

/** The model's words stay text. Only a number that the server has confirmed as a citation becomes a button. */
function Answer({ text, citations }: Pick<TurnState, 'text' | 'citations'>) {
  return (
    <p class="text answer">
      {defang(text)
        .split(/(\[\d+\])/)
        .map((part) => {
          const cited = citations.find(({ number }) => part === `[${number}]`)
          return cited ? (
            <RecordButton key={part} look="citation" resourceType={cited.resourceType} id={cited.resourceId}>
              {cited.number}
            </RecordButton>
          ) : (
            part
          )
        })}
    </p>
  )
}

function Call({ runId, call, live }: { runId: string; call: ToolCall; live: boolean }) {
  const { client } = useAccount()
  const decide = useAction((decision: 'approveToolCall' | 'denyToolCall') =>
    client[decision]({ input: { runId, callId: call.callId } }),
  )
  const waiting = live && call.state === 'AWAITING_APPROVAL'
  return (
    <div class="call stack tight">
      <details open={waiting}>
        <summary>
          <span class="mono">{call.tool}</span> <Badge value={live || call.note ? call.state : 'CANCELLED'} />{' '}
          <span class="quiet small">{defang(call.note ?? '')}</span>
        </summary>
        <pre>{defang(JSON.stringify(call.arguments ?? {}, null, 2))}</pre>
      </details>
      {waiting && (
        <p class="row">
          <button
            type="button"
            class="primary"
            disabled={decide.busy}
            onClick={() => decide.run('approveToolCall')}
          >
            Approve
          </button>
          <button type="button" disabled={decide.busy} onClick={() => decide.run('denyToolCall')}>
            Deny
          </button>
        </p>
      )}
      <Failure error={decide.error} />
    </div>
  )
}

/** `replay` follows the run's events even if it has ended, for its tool calls and budget. */
export function Turn({ run, replay }: { run: RunFieldsFragment; replay: boolean }) {
  const { client } = useAccount()
  const [turn, setTurn] = useState<TurnState>({ ...NEW_TURN, ...storedTurn(run) })
  const cancel = useAction(() => client.cancelRun({ id: run.id }))
  const following = useLoad(
    async (signal) => {
      if (!replay && !isLive(run.status)) return
      setTurn(NEW_TURN)
      for await (const event of client.followRun(run.id, { visibility: 'DETAILED', signal }))
        setTurn((before) => applyEvent(before, event))
      // The stored answer is whole even if the stream had a gap.
      const { run: ended } = await client.getRun({ id: run.id }, { signal })
      if (ended) setTurn((before) => ({ ...before, ...storedTurn(ended) }))
    },
    [run.id],
  )
  const live = isLive(turn.status) && !following.error

  return (
    <article class="stack tight" aria-busy={live}>
      <p class="text question">{defang(run.question)}</p>
      {turn.budget && <BudgetBar {...turn.budget} />}
      {turn.flagged > 0 && (
        <p class="notice warn small">
          {counted(turn.flagged, 'source')} read as an instruction, and went to the model as data only.
        </p>
      )}
      {turn.calls.map((call) => (
        <Call key={call.callId} runId={run.id} call={call} live={live} />
      ))}
      <Answer {...turn} />
      {live && (
        <p class="row">
          <span class="loading">Working…</span>
          <button type="button" class="push" disabled={cancel.busy} onClick={() => cancel.run()}>
            Cancel
          </button>
        </p>
      )}
      {turn.status === 'CANCELLED' && <p class="quiet small">Cancelled.</p>}
      <Failure error={turn.error ?? cancel.error} />
      <Failure error={following.error} retry={following.reload} />
    </article>
  )
}
