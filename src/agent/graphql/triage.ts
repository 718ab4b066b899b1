import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { EntityTypeType, SeverityType } from '../../investigations/graphql/enums.ts'
import { runKind } from '../runs/run-kind.ts'
import { triageAlert } from '../workflows/triage-alert.ts'
import type { TriageReport } from '../workflows/triage-report.ts'
import { RunType } from './run.ts'
import { runInputFields } from './run-control.ts'

const VerdictType = enumType<TriageReport['verdict']>(
  'TriageVerdict',
  'What memory suggests about an alert. A person decides.',
  {
    LIKELY_MALICIOUS:
      'It shares an indicator with a true positive, or with an open case that scores it highly.',
    LIKELY_FALSE_POSITIVE: 'It matches a known false positive, and no true one.',
    NEEDS_INVESTIGATION: 'Memory does not settle it.',
  },
)

const IndicatorType = builder.objectRef<TriageReport['indicators'][number]>('TriageIndicator').implement({
  description: 'Something that an alert names.',
  fields: (t) => ({
    type: t.expose('type', { type: EntityTypeType, description: 'What it is.' }),
    value: t.exposeString('value', {
      description: 'The canonical spelling, not defanged. Never show it as a link.',
    }),
  }),
})

const TriageReportType = builder.objectRef<TriageReport>('TriageReport').implement({
  description: 'What the triage playbook made of an alert. Nothing in it has been added to a case.',
  fields: (t) => ({
    verdict: t.expose('verdict', {
      type: VerdictType,
      description: "By the playbook's rules, with no model.",
    }),
    severity: t.expose('severity', {
      type: SeverityType,
      description: "The alert's own, or MEDIUM if it states none.",
    }),
    reasons: t.exposeStringList('reasons', {
      description: 'Why. A number in brackets refers to `Run.citations`.',
    }),
    indicators: t.expose('indicators', {
      type: [IndicatorType],
      description: 'The first 200 that the alert names.',
    }),
    hypotheses: t.exposeStringList('hypotheses', { description: 'Statements to pass to `addHypothesis`.' }),
    nextSteps: t.exposeStringList('nextSteps', { description: 'Descriptions to pass to `addAction`.' }),
  }),
})

builder.prismaObjectField('Run', 'triage', (t) =>
  t.field({
    type: TriageReportType,
    nullable: true,
    description: 'The report of a run that `triageAlert` started, once there is one.',
    resolve: (run, _args, { actor }) => runKind.open(actor.seal, run).triage,
  }),
)

const TriageAlertInput = builder.inputType('TriageAlertInput', {
  description: 'An alert to triage.',
  fields: (t) => ({
    ...runInputFields(t),
    alert: t.string({ required: true, description: "One alert, as its product's JSON or as text." }),
  }),
})

builder.mutationField('triageAlert', (t) =>
  t.field({
    type: RunType,
    description:
      'Starts the triage playbook as a run, and returns at once. It needs no model, and changes no case.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: TriageAlertInput, required: true, description: 'The alert.' }) },
    resolve: (_root, { input }, { app, actor }) => triageAlert(app, actor, input),
  }),
)
