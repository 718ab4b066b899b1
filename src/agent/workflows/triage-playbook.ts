import { mayRead } from '../../access/actor.ts'
import type { Alert } from '../../exchange/read/alerts/read-alert.ts'
import { entityKind } from '../../investigations/entities/entity-kind.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import { FENCE_RULE, fence } from '../../models/fence.ts'
import { callModel } from '../answers/call-model.ts'
import { say } from '../answers/say.ts'
import { clip } from '../clip.ts'
import type { LiveRun } from '../runs/live-run.ts'
import { assessAlert, type Findings, proposeNextSteps } from './assess-alert.ts'
import { runWorkflow, type WorkflowNode } from './run-workflow.ts'
import { correlate, recallFalsePositives, recallSimilarCases, tellingIndicators } from './triage-findings.ts'
import type { TriageReport } from './triage-report.ts'

type AlertFacts = Pick<Alert, 'description' | 'severity' | 'indicators'> & { text: string }

type State = Findings & Pick<TriageReport, 'verdict' | 'reasons'> & { degraded: string[] }

const MAX_INDICATORS = 200
const MAX_QUERY_LENGTH = 1000

const EXPLAIN = [
  'You help a security analyst triage an alert. A playbook has already written the report that follows the alert.',
  'In one short paragraph, give your own reading: what the alert most likely means, and where you differ from the report.',
  'Cite records by the numbers in the report, such as [3], and invent nothing.',
  FENCE_RULE,
].join('\n')

const list = (heading: string, lines: string[]) => [heading, ...lines.map((line) => `- ${line}`)].join('\n')

async function propose(run: LiveRun, state: State) {
  const { verdict, severity, reasons, indicators, degraded } = state
  const proposals = proposeNextSteps(state, verdict)
  run.recorder.text.triage = { verdict, severity, reasons, indicators, ...proposals }
  await say(run, [
    `Verdict by the playbook's rules: ${verdict.toLowerCase().replaceAll('_', ' ')}. Severity: ${severity.toLowerCase()}.`,
    list('Why:', reasons),
    list('Hypotheses:', proposals.hypotheses),
    list('Next steps:', proposals.nextSteps),
    ...(degraded.length
      ? [`This may be incomplete. Out of reach: ${[...new Set(degraded)].join(', ')}.`]
      : []),
  ])
  return proposals
}

async function explain(run: LiveRun, chat: ChatModel) {
  const { question, answer } = run.recorder.text
  const content = `${question}\n\n${fence({ source: 'triage report', text: answer })}`
  await callModel(run, chat, 1, {
    messages: [
      { role: 'system', content: EXPLAIN },
      { role: 'user', content },
    ],
  })
  return {}
}

/** Looks an alert up in memory and says what to do next. Only its last node uses a model. */
export async function triagePlaybook(run: LiveRun, alert: AlertFacts) {
  const { chat } = run.services
  const actor = await run.actor()
  const query = clip(alert.description, MAX_QUERY_LENGTH)
  await run.sources.enter(actor, [{ type: 'Message', id: run.question.id }])
  run.sources.screen('Alert', run.recorder.row.id, alert.text)

  const withDegraded = <Found extends Pick<State, 'degraded'>>(state: State, found: Found) => ({
    ...found,
    degraded: [...state.degraded, ...found.degraded],
  })

  const nodes: WorkflowNode<State & Partial<TriageReport>>[] = [
    {
      name: 'extract-indicators',
      run: () => ({
        indicators: alert.indicators.slice(0, MAX_INDICATORS).map(({ type, value }) => ({ type, value })),
      }),
    },
    {
      name: 'correlate',
      when: ({ indicators }) => tellingIndicators(indicators).length > 0 && mayRead(actor, entityKind.guard),
      run: async ({ indicators }) => ({ correlated: await correlate(run, indicators) }),
    },
    {
      name: 'recall-similar-cases',
      run: async (state) => withDegraded(state, await recallSimilarCases(run, query, state.correlated)),
    },
    {
      name: 'recall-false-positives',
      run: async (state) => withDegraded(state, await recallFalsePositives(run, query)),
    },
    { name: 'assess', run: assessAlert },
    { name: 'propose', run: (state) => propose(run, state) },
    ...(chat ? [{ name: 'explain', optional: true, run: () => explain(run, chat) }] : []),
  ]
  const start: State = {
    severity: alert.severity ?? 'MEDIUM',
    indicators: [],
    correlated: [],
    similar: [],
    falsePositives: [],
    degraded: [],
    verdict: 'NEEDS_INVESTIGATION',
    reasons: [],
  }
  await runWorkflow({ name: 'triage', nodes }, start, run)
  // The model's paragraph is the last thing said, so a failure after its first token leaves the answer cut.
  const { trace } = run.recorder.text
  return { truncated: trace.some((entry) => entry.type === 'ModelCallFailed' && entry.outputTokens > 0) }
}
