import type { LifecycleEventsSubscription } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { Badge } from '../parts/badges.tsx'
import { Empty, Failure, Loaded } from '../parts/states.tsx'
import { Table } from '../parts/table.tsx'
import { useLoad } from '../use-load.ts'
import { clockTime, cost, number, words } from '../words.ts'

type LifecycleEvent = LifecycleEventsSubscription['lifecycleEvents']

const RUNS_SHOWN = 50
const ENDINGS: Record<string, string> = {
  RUN_COMPLETED: 'COMPLETED',
  RUN_FAILED: 'FAILED',
  RUN_CANCELLED: 'CANCELLED',
}

function summarise(events: LifecycleEvent[]) {
  const [first, last] = [events[0], events.at(-1)]
  const calls = events.filter(({ type }) => type === 'MODEL_CALL_ENDED')
  const sum = (pick: (call: LifecycleEvent) => number | null | undefined) =>
    calls.reduce((total, call) => total + (pick(call) ?? 0), 0)
  return {
    startedAt: first?.at ?? '',
    investigationId: first?.investigationId,
    model: events.find((event) => event.model)?.model,
    status: ENDINGS[last?.type ?? ''] ?? 'RUNNING',
    step: words(last?.type ?? ''),
    tools: events.filter(({ type }) => type === 'TOOL_STARTED').map(({ tool }) => tool),
    latencyMs: Date.parse(last?.at ?? '') - Date.parse(first?.at ?? ''),
    tokens: sum((call) => call.inputTokens) + sum((call) => call.outputTokens),
    cost: calls.some((call) => call.cost != null) ? sum((call) => call.cost) : null,
  }
}

export function RunsPage() {
  const { client } = useAccount()
  const [runs, setRuns] = useState<[string, LifecycleEvent[]][]>([])
  const stream = useLoad(async (signal) => {
    for await (const { lifecycleEvents: event } of client.lifecycleEvents({}, { signal })) {
      setRuns((before) => {
        const byRun = new Map(before)
        return [...byRun.set(event.runId, [...(byRun.get(event.runId) ?? []), event])].slice(-RUNS_SHOWN)
      })
    }
  }, [])
  const rows = runs.map(([, events]) => summarise(events)).reverse()
  const ended = rows.filter(({ status }) => status !== 'RUNNING')
  const usage = useLoad(
    async () => (await client.usage({ groupBy: ['MODEL', 'USER'] })).usage,
    [ended[0]?.startedAt, ended.length],
  )

  return (
    <>
      <h1>Runs</h1>
      <h2>Live</h2>
      <Failure error={stream.error} retry={stream.reload} />
      {rows.length ? (
        <Table
          rows={rows}
          columns={{
            'Started (UTC)': (run) => <span class="mono">{clockTime(run.startedAt)}</span>,
            Status: (run) => <Badge value={run.status} />,
            'Last step': (run) => run.step,
            Model: (run) => run.model,
            Tools: (run) => run.tools.join(', '),
            Latency: (run) => `${number(run.latencyMs)} ms`,
            Tokens: (run) => number(run.tokens),
            Cost: (run) => cost(run.cost),
            Case: (run) => run.investigationId && <a href={`#/cases/${run.investigationId}`}>Open</a>,
          }}
        />
      ) : (
        <Empty>Watching. A run shows here the moment it starts, without its text.</Empty>
      )}
      <h2>Usage so far</h2>
      <Loaded load={usage}>
        {(totals) =>
          totals.length ? (
            <Table
              rows={totals}
              columns={{
                Model: (total) => total.model,
                User: (total) => total.user?.name,
                Calls: (total) => number(total.calls),
                'Tokens in': (total) => number(total.inputTokens),
                'Tokens out': (total) => number(total.outputTokens),
                Cost: (total) => cost(total.cost),
              }}
            />
          ) : (
            <Empty>No chat model has been called yet.</Empty>
          )
        }
      </Loaded>
    </>
  )
}
