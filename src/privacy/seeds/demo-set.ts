import { addAction } from '../../investigations/actions.ts'
import { createInvestigation } from '../../investigations/cases/open-case.ts'
import { addEntityRelation } from '../../investigations/entities/relations.ts'
import { upsertEntity } from '../../investigations/entities/upsert-entity.ts'
import { addEvidence } from '../../investigations/evidence.ts'
import { addHypothesis } from '../../investigations/hypotheses.ts'
import { addTimelineEvent } from '../../investigations/timeline.ts'
import { closeInvestigation } from '../../memory/lessons/close-investigation.ts'
import { PHISHING, SCANNER } from './demo-incidents.ts'
import type { Seeder, SeedSet } from './seed-set.ts'

const EVENTS = [
  [
    '08:52',
    'ATTACKER_ACTIVITY',
    'A phishing mail from billing@invoices.example.net reaches accounts payable.',
  ],
  ['09:06', 'OBSERVATION', 'The proxy logs a form post to sso.invoices.example.net.'],
  ['09:14', 'ALERT', 'VPN sign-in for ap-clerk-02 from 203.0.113.77, a new country.'],
  ['09:41', 'ATTACKER_ACTIVITY', 'The session lists the payment runs folder on fs-finance-01.'],
  ['10:25', 'RESPONSE', 'The VPN session is ended and the password reset.'],
] as const

const ENTITIES = {
  attacker: { value: '203.0.113.77', threatScore: 90 },
  domain: { value: 'sso.invoices.example.net', threatScore: 85 },
  page: { value: 'https://sso.invoices.example.net/login', threatScore: 85 },
  sender: { value: 'billing@invoices.example.net', threatScore: 75 },
  account: { value: 'ap-clerk-02', type: 'USER_ACCOUNT', threatScore: 50 },
  share: { value: 'fs-finance-01', type: 'HOST', threatScore: 30 },
} as const

const RELATIONS = [
  ['sender', 'targets', 'account'],
  ['sender', 'links-to', 'page'],
  ['domain', 'hosts', 'page'],
  ['domain', 'resolves-to', 'attacker'],
  ['attacker', 'signed-in-as', 'account'],
  ['account', 'accessed', 'share'],
] as const

async function seedPhishing({ services, actor, item, idOf }: Seeder) {
  const { title, summary, tags } = PHISHING
  const investigationId = await item({
    key: 'phishing',
    model: 'Investigation',
    create: () => createInvestigation(services, actor, { title, summary, tags: [...tags], severity: 'HIGH' }),
  })
  const evidence = (key: keyof typeof PHISHING.evidence) =>
    item({
      key,
      model: 'Evidence',
      create: () => addEvidence(services, actor, { investigationId, ...PHISHING.evidence[key] }),
    })
  for (const [key, entity] of Object.entries(ENTITIES)) {
    const upsert = () => upsertEntity(services, actor, { investigationId, ...entity })
    await item({ key, model: 'Entity', create: upsert, update: upsert })
  }

  const supportingEvidenceIds = [await evidence('mail'), await evidence('vpn')]
  const refutingEvidenceIds = [await evidence('endpoint')]
  await evidence('interview')
  for (const [time, type, description] of EVENTS) {
    const event = { investigationId, occurredAt: new Date(`2026-03-03T${time}Z`), type, description }
    await item({ key: time, model: 'TimelineEvent', create: () => addTimelineEvent(services, actor, event) })
  }
  for (const [from, type, to] of RELATIONS) {
    const relation = { fromId: await idOf('demo', from), toId: await idOf('demo', to), type }
    await item({
      key: type,
      model: 'EntityRelation',
      create: () => addEntityRelation(services, actor, relation),
    })
  }
  const hypotheses = {
    phished: {
      statement: 'The password was phished, and MFA fell to repeated prompts.',
      confidence: 0.85,
      supportingEvidenceIds,
    },
    malware: {
      statement: 'Malware on the laptop stole the session.',
      confidence: 0.1,
      status: 'REFUTED' as const,
      refutingEvidenceIds,
    },
  }
  for (const [key, hypothesis] of Object.entries(hypotheses)) {
    await item({
      key,
      model: 'Hypothesis',
      create: () => addHypothesis(services, actor, { investigationId, ...hypothesis }),
    })
  }
  const action = { description: 'End the VPN session and reset the password.', outcome: 'No sign-in since.' }
  await item({
    key: 'reset',
    model: 'Action',
    create: () => addAction(services, actor, { investigationId, status: 'SUCCEEDED', ...action }),
  })
}

function seedScanner({ services, actor, item }: Seeder) {
  const { title, summary, tags, evidence, resolution } = SCANNER
  async function create() {
    const { id } = await createInvestigation(services, actor, {
      title,
      summary,
      tags: [...tags],
      severity: 'LOW',
    })
    await addEvidence(services, actor, { investigationId: id, ...evidence })
    return closeInvestigation(services, actor, { id, disposition: 'FALSE_POSITIVE', resolution })
  }
  return item({ key: 'scanner', model: 'Investigation', create })
}

export const demoSet: SeedSet = {
  name: 'demo',
  description: 'Two made-up cases: an open phishing incident, and a closed false positive with its lessons.',
  environments: ['development', 'test'],
  async run(seed) {
    await seedScanner(seed)
    await seedPhishing(seed)
  },
}
