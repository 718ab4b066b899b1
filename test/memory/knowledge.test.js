import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { expireMemory } from '#src/memory/expire-memory.js'
import { startServer } from '../support/server.js'
import { ADD_KNOWLEDGE, addKnowledge, idsOf, jobIn, mutation, recall } from './calls.js'

const server = await startServer()
after(server.close)

const READ = 'query($id: ID!) { knowledge(id: $id) { content tlp status accessCount lastAccessedAt } }'
const DELETE = 'mutation($id: ID!) { deleteKnowledge(id: $id) }'
const LIST = `query($filter: KnowledgeFilter, $search: String) {
  knowledgeEntries(filter: $filter, search: $search, orderBy: CREATED_AT_ASC) { totalCount nodes { id } }
}`
const update = mutation('updateKnowledge', '{ title content confidence tags tlp expiresAt }')
const listed = async (client, variables) => idsOf((await client.gql(LIST, variables)).nodes)
const inMs = (ms) => new Date(Date.now() + ms).toISOString()

describe('adding knowledge', () => {
  it('keeps what it was given, and answers a large batch in order', async () => {
    const { admin } = await server.tenant()
    const given = {
      title: 'Scanner',
      source: 'CMDB',
      confidence: 0.6,
      importance: 0.9,
      tags: ['net'],
      tlp: 'GREEN',
    }
    const { id: _id, ...stored } = await addKnowledge(admin, 'The scanner is 192.0.2.9.', given)
    assert.deepEqual(stored, {
      ...given,
      type: 'ENVIRONMENT',
      content: 'The scanner is 192.0.2.9.',
      expiresAt: null,
    })

    const contents = Array.from({ length: 1200 }, (_, n) => `Host number ${n % 1100}`)
    const entries = await admin.gql(ADD_KNOWLEDGE, {
      entries: contents.map((content) => ({ type: 'REFERENCE', content })),
    })
    assert.deepEqual(
      entries.map((entry) => entry.content),
      contents,
    )
    assert.equal(new Set(idsOf(entries)).size, 1100)
  })

  it('stores the same text once, also when it arrives at once', async () => {
    const { admin } = await server.tenant()
    const copies = await Promise.all(
      Array.from({ length: 6 }, () => addKnowledge(admin, 'web-01 runs nginx')),
    )
    const other = await addKnowledge(admin, 'web-01 contacted 203.0.113.5')
    assert.deepEqual(await listed(admin), [...new Set(idsOf(copies)), other.id])
    assert.deepEqual(idsOf(await recall(admin, 'web-01')).sort(), [copies[0].id, other.id].sort())
  })

  it("raises a duplicate's marking when asked to, and never lowers it", async () => {
    const { admin } = await server.tenant()
    const { id } = await addKnowledge(admin, 'A fact', { tlp: 'GREEN' })
    const again = async (rest) => {
      const entry = await addKnowledge(admin, 'A fact', rest)
      assert.equal(entry.id, id)
      return entry.tlp
    }
    assert.deepEqual(
      [await again(), await again({ tlp: 'RED' }), await again({ tlp: 'CLEAR' })],
      ['GREEN', 'RED', 'RED'],
    )
  })

  it('does not reveal a hidden entry as a duplicate', async () => {
    const { admin, user } = await server.tenant()
    const hidden = await addKnowledge(admin, 'The honeypot is 192.0.2.50', { tlp: 'RED' })
    const own = await addKnowledge(await user('SENIOR_ANALYST'), 'The honeypot is 192.0.2.50')
    assert.notEqual(own.id, hidden.id)
    assert.equal(own.tlp, 'AMBER')
  })

  it('refuses the whole batch for one bad entry, naming it', async () => {
    const { admin, user } = await server.tenant()
    const good = { type: 'REFERENCE', content: 'Fine' }
    for (const [field, value] of [
      ['content', ' '],
      ['confidence', 1.5],
      ['expiresAt', inMs(-1000)],
    ]) {
      const error = await admin.fails('BAD_USER_INPUT', ADD_KNOWLEDGE, {
        entries: [good, { ...good, [field]: value }],
      })
      assert.deepEqual(error.issues[0].path, ['entries', 1, field])
    }
    const senior = await user('SENIOR_ANALYST')
    await senior.fails('FORBIDDEN', ADD_KNOWLEDGE, {
      entries: [good, { ...good, content: 'More', tlp: 'RED' }],
    })
    await (await user('ANALYST')).fails('FORBIDDEN', ADD_KNOWLEDGE, { entries: [good] })
    assert.deepEqual(await listed(admin), [])
  })

  it('finds a long entry by a passage far inside it', async () => {
    const { admin } = await server.tenant()
    const filler = 'Routine guidance on patching servers and rotating logs. '.repeat(400)
    const { id } = await addKnowledge(admin, `${filler}Kerberoasting needs a service ticket. ${filler}`)
    const [hit] = await recall(admin, 'kerberoasting')
    assert.equal(hit.id, id)
    assert.ok(hit.text.includes('Kerberoasting') && hit.text.length < 2000)
  })
})

describe('reading knowledge', () => {
  it('filters on exact markings, types, tags, confidence and words', async () => {
    const { admin } = await server.tenant()
    const amber = await addKnowledge(admin, 'Backups run as svc_sql', { tags: ['backup'], confidence: 0.3 })
    const strict = await addKnowledge(admin, 'Backups run as svc-sql', {
      tlp: 'AMBER_STRICT',
      type: 'EXPERTISE',
    })
    assert.deepEqual(await listed(admin, { filter: { tlp: ['AMBER'] } }), [amber.id])
    assert.deepEqual(await listed(admin, { filter: { tags: ['backup'] } }), [amber.id])
    assert.deepEqual(await listed(admin, { filter: { type: ['EXPERTISE'] } }), [strict.id])
    assert.deepEqual(await listed(admin, { filter: { minConfidence: 0.5 } }), [strict.id])
    assert.deepEqual(await listed(admin, { search: 'backup svc_sql' }), [amber.id])
  })

  it('withholds the text from a viewer, who cannot search it either', async () => {
    const { admin, user } = await server.tenant()
    const { id } = await addKnowledge(admin, 'The jump host is bastion-7')
    const viewer = await user('VIEWER')
    const { data, errors } = await viewer.raw('query($id: ID!) { knowledge(id: $id) { type content } }', {
      id,
    })
    assert.deepEqual(data.knowledge, { type: 'ENVIRONMENT', content: null })
    assert.equal(errors[0].extensions.code, 'FORBIDDEN')
    assert.deepEqual(await listed(viewer, { search: 'bastion-7' }), [])
  })

  it('counts each recall, across a restart', async () => {
    const { admin } = await server.tenant()
    const [asked, other] = [
      await addKnowledge(admin, 'Printers scan by SNMP'),
      await addKnowledge(admin, 'Unrelated'),
    ]
    await recall(admin, 'printers')
    assert.equal((await admin.gql(READ, asked)).accessCount, 1)
    await recall(admin, 'printers')
    const { nodes } = await admin.gql(
      '{ knowledgeEntries { nodes { ...Counted } } } fragment Counted on Knowledge { id accessCount }',
    )
    assert.equal(nodes.find(({ id }) => id === asked.id).accessCount, 2)
    await recall(admin, 'printers')
    await server.restart()
    const { accessCount, lastAccessedAt } = await admin.gql(READ, asked)
    assert.equal(accessCount, 3)
    assert.ok(lastAccessedAt)
    assert.equal((await admin.gql(READ, other)).accessCount, 0)
  })

  it('drops an expired fact before any job runs, and the job then retracts it', async () => {
    const tenant = await server.tenant()
    const { admin } = tenant
    const lasting = await addKnowledge(admin, 'The pentest runs from 192.0.2.1', {
      expiresAt: inMs(3_600_000),
    })
    const later = inMs(7_200_000)
    assert.equal((await addKnowledge(admin, lasting.content, { expiresAt: later })).expiresAt, later)
    const { id } = await addKnowledge(admin, 'The pentest also runs from 192.0.2.2', { expiresAt: later })
    await server.services.db.knowledge.update({ where: { id }, data: { expiresAt: new Date(0) } })
    assert.equal(await admin.gql(READ, { id }), null)
    assert.deepEqual(idsOf(await recall(admin, 'pentest')), [lasting.id])
    assert.deepEqual(await expireMemory(server.services, jobIn(tenant)), { knowledge: 1, storeItems: 0 })
    assert.deepEqual(await listed(admin), [lasting.id])
  })
})

describe('changing knowledge', () => {
  it('updates what is named, and recall follows', async () => {
    const { admin } = await server.tenant()
    const { id } = await addKnowledge(admin, 'Mail goes through postfix', { title: 'Mail', tags: ['mail'] })
    assert.deepEqual(
      await update(admin, { id, content: 'Mail goes through exim', title: null, confidence: 1 }),
      {
        title: null,
        content: 'Mail goes through exim',
        confidence: 1,
        tags: ['mail'],
        tlp: 'AMBER',
        expiresAt: null,
      },
    )
    assert.deepEqual(await recall(admin, 'postfix'), [])
    assert.equal((await addKnowledge(admin, 'Mail goes through exim')).id, id)
    await update.fails('BAD_USER_INPUT', admin, { id, tlp: 'CLEAR' })
  })

  it('lets the author, a reviewer or DELETE_ANY retract an entry, and nobody else', async () => {
    const { user } = await server.tenant()
    const author = await user('SENIOR_ANALYST')
    const kept = await addKnowledge(author, 'Sensors report hourly')
    await (await user('SENIOR_ANALYST')).fails('FORBIDDEN', DELETE, kept)
    await (await user('ANALYST')).fails('FORBIDDEN', DELETE, kept)
    await (await server.tenant()).admin.fails('NOT_FOUND', DELETE, kept)
    for (const client of [author, await user('LEAD'), await user('PRIVACY_OFFICER')]) {
      const entry = await addKnowledge(author, 'Sensors')
      assert.equal(await client.gql(DELETE, entry), entry.id)
      await client.fails('NOT_FOUND', DELETE, entry)
    }
    assert.deepEqual(idsOf(await recall(author, 'sensors', { limit: 1 })), [kept.id])
  })

  it('finds near-duplicates and merges them without losing tags, sources or markings', async () => {
    const { admin } = await server.tenant()
    const kept = await addKnowledge(admin, 'The Nessus scanner at 192.0.2.9 sweeps the DMZ every Sunday.', {
      tags: ['scanner'],
      source: 'CMDB',
      confidence: 0.5,
    })
    const twin = await addKnowledge(
      admin,
      'Every Sunday night the DMZ is swept by the Nessus scanner at 192.0.2.9',
      {
        tags: ['dmz'],
        source: 'Wiki',
        tlp: 'AMBER_STRICT',
      },
    )
    const distinct = await addKnowledge(admin, 'The Nessus scanner needs a new licence in March.')
    const near = await admin.gql(
      'query($id: ID!) { nearDuplicateKnowledge(id: $id) { knowledge { id } } }',
      kept,
    )
    assert.deepEqual(near, [{ knowledge: { id: twin.id } }])

    const merge = mutation('mergeKnowledge', '{ content tags source confidence tlp }')
    await merge.fails('BAD_USER_INPUT', admin, { id: kept.id, duplicateIds: [kept.id] })
    assert.deepEqual(await merge(admin, { id: kept.id, duplicateIds: [twin.id] }), {
      content: kept.content,
      tags: ['scanner', 'dmz'],
      source: 'CMDB; Wiki',
      confidence: 0.8,
      tlp: 'AMBER_STRICT',
    })
    assert.deepEqual(await listed(admin), [kept.id, distinct.id])
  })
})
