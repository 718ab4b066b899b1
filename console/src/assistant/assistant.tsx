import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { onSubmit } from '../on-submit.ts'
import { Empty, Failure, Loaded } from '../parts/states.tsx'
import { useAction } from '../use-action.ts'
import { useLoad } from '../use-load.ts'
import { Turn } from './turn.tsx'

const TURNS_SHOWN = 20

function sendOnEnter(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }) {
  if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return
  event.preventDefault()
  event.currentTarget.form?.requestSubmit()
}

/** Carries on the user's latest conversation about the case, from whichever device it began on. */
export function Assistant({ investigationId }: { investigationId: string }) {
  const { client } = useAccount()
  const [startingAfresh, setStartingAfresh] = useState(false)
  const conversation = useLoad(async () => {
    const { sessions } = await client.listSessions({
      investigationId,
      first: 1,
      status: ['LIVE', 'EXPIRED', 'DISPLACED'],
    })
    const sessionId = startingAfresh ? undefined : sessions.nodes[0]?.id
    return {
      sessionId,
      runs: sessionId ? (await client.listRuns({ sessionId, first: TURNS_SHOWN })).runs.nodes : [],
    }
  }, [startingAfresh])

  const ask = useAction(async (message: string, form: HTMLFormElement) => {
    const sessionId =
      conversation.data?.sessionId ??
      (await client.startSession({ input: { investigationId, device: 'Console' } })).startSession.id
    await client.startRun({ input: { sessionId, message } })
    form.reset()
    setStartingAfresh(false)
    conversation.reload()
  })

  return (
    <aside class="assistant" aria-label="Assistant">
      <header class="row">
        <h2>Assistant</h2>
        <button
          type="button"
          class="push"
          disabled={!conversation.data?.runs.length}
          onClick={() => setStartingAfresh(true)}
        >
          New conversation
        </button>
      </header>
      <div class="turns">
        <div class="stack" role="log">
          <Loaded load={conversation}>
            {({ runs }) =>
              runs.length ? (
                runs.map((run, age) => <Turn key={run.id} run={run} replay={age === 0} />).reverse()
              ) : (
                <Empty>Ask about this case. The assistant sees only what you may see.</Empty>
              )
            }
          </Loaded>
        </div>
      </div>
      <form
        class="stack tight"
        onSubmit={onSubmit((field, form) => ask.busy || ask.run(field('message'), form))}
      >
        <Failure error={ask.error} />
        <div class="row ask">
          <textarea
            name="message"
            rows={2}
            required
            aria-label="Question"
            placeholder="How did the attacker get in?"
            onKeyDown={sendOnEnter}
          />
          <button type="submit" class="primary" disabled={ask.busy}>
            Ask
          </button>
        </div>
      </form>
    </aside>
  )
}
