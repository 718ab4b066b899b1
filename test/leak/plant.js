import { schema } from '#src/app.js'
import { ask } from '../agent/assistant.js'
import { ADDRESS, createMarkers, MARKINGS, PRIVACY_ROLES, REVIEWERS, WORD } from './markers.js'
import { operation } from './operation.js'

const ROLES = schema
  .getType('Role')
  .getValues()
  .map(({ name }) => name)
  .sort()

/** For a server to plant in. Selecting every field of every type of record takes many aliases. */
export const settingsFor = (model) => ({
  OPENAI_BASE_URL: model.url,
  CASEMIND_EMBEDDINGS: 'openai',
  CASEMIND_MODEL_EXTRACTION: 'off',
  CASEMIND_MAX_QUERY_ALIASES: '1000',
  CASEMIND_LOG_LEVEL: 'debug',
})

/** Fills two tenants with records in every scope and marking, with a marker of its own in every text field. */
export async function plant(server, model) {
  const markers = createMarkers()
  const records = []

  function at(client, place) {
    const word = (field, exposure = 'guarded') => markers.add(place, field, exposure)
    const text = (field, exposure) => `The ${WORD} holds ${word(field, exposure)}.`
    async function add(type, field, args) {
      const [{ id }] = [await client.gql(operation('mutation', field, '{ id }'), args)].flat()
      records.push({ type, id, place })
      return id
    }
    return { word, text, add: (type, field, input) => add(type, field, { input }), addWith: add }
  }

  async function entityMemory({ word, text, add }, scope) {
    const details = () => ({
      notes: [text('Entity.notes')],
      externalIds: [word('Entity.externalIds')],
      enrichment: { by: word('Entity.enrichment') },
    })
    const fromId = await add('Entity', 'upsertEntity', {
      ...scope,
      type: 'HOST',
      value: word('Entity.value'),
      ...details(),
    })
    const toId = await add('Entity', 'upsertEntity', { ...scope, type: 'HOST', value: word('Entity.value') })
    const { tlp } = scope
    await add('EntityRelation', 'addEntityRelation', {
      fromId,
      toId,
      tlp,
      type: word('EntityRelation.type'),
      description: text('EntityRelation.description'),
    })
    await add('Fact', 'addFact', {
      entityId: fromId,
      tlp,
      statement: text('Fact.statement'),
      key: word('Fact.key'),
      source: word('Fact.source'),
    })
  }

  async function caseRecords(client, place, tlp) {
    const here = at(client, place)
    const { word, text, add } = here
    const scope = { investigationId: place.investigationId, tlp }
    const evidenceIds = [
      await add('Evidence', 'addEvidence', {
        ...scope,
        content: `${text('Evidence.content')} ${ADDRESS}`,
        source: word('Evidence.source'),
      }),
    ]
    await add('TimelineEvent', 'addTimelineEvent', {
      ...scope,
      evidenceIds,
      occurredAt: '2026-01-01T00:00:00Z',
      description: text('TimelineEvent.description'),
    })
    const id = await add('Hypothesis', 'addHypothesis', {
      ...scope,
      supportingEvidenceIds: evidenceIds,
      statement: text('Hypothesis.statement'),
    })
    await add('Hypothesis', 'updateHypothesis', {
      id,
      confidence: 0.9,
      reason: text('HypothesisRevision.reason'),
    })
    await add('Action', 'addAction', {
      ...scope,
      status: 'SUCCEEDED',
      description: text('Action.description'),
      outcome: text('Action.outcome'),
    })
    await add('Decision', 'addDecision', {
      ...scope,
      statement: text('Decision.statement'),
      rationale: text('Decision.rationale'),
    })
    await add('Episode', 'recordEpisode', {
      ...scope,
      success: true,
      task: text('Episode.task'),
      steps: [text('Episode.steps')],
      outcome: text('Episode.outcome'),
    })
    await entityMemory(here, scope)
  }

  async function openCase(client, tenant, name, tlp, memberIds, finalTlp = tlp) {
    const place = { name: `the ${name} case`, tenant, tlp: finalTlp }
    const { word, text, add } = at(client, place)
    const plain = {
      title: `${WORD} ${word('Investigation.title', 'plain')}`,
      tags: [word('Investigation.tags', 'plain')],
    }
    place.investigationId = await add('Investigation', 'createInvestigation', {
      ...plain,
      tlp,
      memberIds,
      summary: text('Investigation.summary'),
    })
    return place
  }

  async function storeItem({ word, text, add }, input) {
    const named = { namespace: [word('StoreItem.namespace')], key: word('StoreItem.key') }
    await add('StoreItem', 'putStoreItem', {
      ...input,
      ...named,
      searchable: true,
      value: { note: text('StoreItem.value') },
    })
    records.at(-1).address = { ...named, scope: input.scope }
  }

  const knowledge = ({ word, text }, tlp) => ({
    type: 'REFERENCE',
    tlp,
    title: word('Knowledge.title'),
    content: text('Knowledge.content'),
    source: word('Knowledge.source'),
  })

  async function organisation(client, tenant, tlp) {
    const here = at(client, { name: `the organisation at ${tlp}`, tenant, tlp })
    await here.addWith('Knowledge', 'addKnowledge', { entries: [knowledge(here, tlp)] })
    await storeItem(here, { scope: 'ORGANISATION', tlp })
  }

  async function personal(owner, tlp, investigationId) {
    const here = at(owner, {
      name: `a user's own at ${tlp}`,
      tenant: owner.tenant,
      tlp,
      owner: owner.id,
      investigationId,
    })
    const [word, text] = [here.word, here.text].map((make) => (field) => make(field, 'sealed'))
    await here.add('Memory', 'remember', { tlp, investigationId, content: text('Memory.content') })
    const sessionId = await here.add('Session', 'startSession', {
      tlp,
      investigationId,
      title: word('Session.title'),
      device: word('Session.device'),
    })
    const call = {
      id: word('Message.toolCallId'),
      name: 'lookup',
      arguments: JSON.stringify(word('Message.toolCalls')),
    }
    const messages = [
      { role: 'USER', name: word('Message.name'), content: text('Message.content') },
      { role: 'ASSISTANT', content: text('Message.content'), toolCalls: [call] },
      { role: 'TOOL', toolCallId: call.id, content: text('Message.content') },
    ]
    await here.add('Message', 'appendMessages', { sessionId, messages })
    model.script('completion', text('Summary.content'))
    await here.addWith('Summary', 'summariseSession', { id: sessionId })
    if (investigationId) return
    await storeItem(here, { scope: 'USER', tlp })
    await entityMemory(here, { tlp })
  }

  async function ownersOtherRecords(owner, admin) {
    const place = { name: "a user's own at AMBER", tenant: owner.tenant, tlp: 'AMBER', owner: owner.id }
    const { word, add } = at(owner, place)
    await add('Memory', 'setPreference', {
      key: word('Preference.key', 'sealed'),
      value: word('Preference.value', 'sealed'),
    })
    await add('Memory', 'setExpertise', { topic: word('Expertise.topic', 'sealed'), level: 'EXPERT' })

    const proposal = at(owner, { ...place, name: 'a proposal', alsoFor: REVIEWERS })
    await proposal.add('Knowledge', 'proposeKnowledge', knowledge(proposal, 'AMBER'))
    const rejected = await add('Knowledge', 'proposeKnowledge', {
      type: 'REFERENCE',
      content: 'To be rejected.',
    })
    await admin.gql(operation('mutation', 'rejectKnowledge', '{ id }'), {
      input: { id: rejected, note: word('Knowledge.reviewNote') },
    })

    const key = at(owner, { ...place, name: 'a key', tlp: 'CLEAR', alsoFor: ['ADMIN'] })
    await key.add('ApiKey', 'createApiKey', { name: key.word('ApiKey.name', 'sealed') })
    const hold = at(admin, {
      ...place,
      name: 'a legal hold',
      tlp: 'CLEAR',
      owner: admin.id,
      alsoFor: PRIVACY_ROLES,
    })
    await hold.add('LegalHold', 'placeLegalHold', {
      userId: admin.id,
      reason: hold.word('LegalHold.reason', 'sealed'),
    })
  }

  async function fillTenant(slug, markings) {
    const { id: tenant, admin, user } = await server.tenant(slug)
    const cursor = await admin.gql('{ changeCursor }')
    const actor = async (role, clearance, member) => ({
      ...(await user(role, clearance)),
      tenant,
      cursor,
      role,
      clearance,
      member,
    })
    const owner = await actor('SENIOR_ANALYST', 'RED', true)
    const actors = [owner]
    for (const [index, role] of (markings.length > 1 ? ROLES : ['ADMIN']).entries()) {
      // Every role is tried on and off the team, and every clearance by some role on each side.
      actors.push(
        await actor(role, MARKINGS[(index + 2) % 5], true),
        await actor(role, MARKINGS[(index + 4) % 5], false),
      )
    }
    const team = actors.filter(({ member }) => member).map(({ id }) => id)

    // The run comes first, while memory is empty, so that its answer is derived from nothing.
    const own = { name: "a user's run", tenant, tlp: 'AMBER', owner: owner.id }
    model.script('run', markers.add(own, 'Run.answer', 'sealed'))
    records.push({
      type: 'Run',
      id: (await ask(owner, markers.add(own, 'Run.question', 'sealed'))).runId,
      place: own,
    })

    const open = await openCase(admin, tenant, 'CLEAR', 'CLEAR', team)
    for (const tlp of markings) {
      await caseRecords(admin, { ...open, name: `a CLEAR case at ${tlp}`, tlp }, tlp)
      await organisation(admin, tenant, tlp)
      await personal(owner, tlp)
    }
    await personal(owner, 'AMBER', open.investigationId)
    await ownersOtherRecords(owner, admin)

    // Its lessons are published, and must then follow the case up to RED and back inside it.
    const raised = await openCase(admin, tenant, 'raised', 'GREEN', team, 'RED')
    await caseRecords(admin, raised, 'GREEN')
    const { text, add } = at(admin, raised)
    await add('Investigation', 'closeInvestigation', {
      id: raised.investigationId,
      disposition: 'FALSE_POSITIVE',
      resolution: text('Investigation.resolution'),
    })
    await add('Investigation', 'updateInvestigation', { id: raised.investigationId, tlp: 'RED' })
    return actors
  }

  const actors = [...(await fillTenant('acme', MARKINGS)), ...(await fillTenant('acme-corp', ['GREEN']))]
  const ids = (...types) => [
    ...new Set(records.filter(({ type }) => types.includes(type)).map(({ id }) => id)),
  ]
  return {
    markers,
    records,
    actors,
    ids,
    owners: actors.filter(({ id }) => records.some(({ place }) => place.owner === id)),
  }
}
