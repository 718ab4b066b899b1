import assert from 'node:assert/strict'
import { it } from 'node:test'
import {
  addEvent,
  addEvidence,
  converse,
  daysAgo,
  found,
  know,
  openCase,
  RECALL,
  recall,
  sameSet,
  untilEmbedded,
} from './searching.js'

const near = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) < 0.001, `${actual} is not ${expected}`)

/** How hits are found and scored. Both indexes run it. */
export function rankingSuite(newTenant) {
  it('finds a write at once, by another inflection of its words', async () => {
    const { admin } = await newTenant()
    const [stolen] = await know(
      admin,
      'Credentials were stolen from the billing servers',
      'The lobby printer jams',
    )
    assert.deepEqual(await found(admin, 'stealing a credential'), [stolen])
  })

  it('shows the parts of a score, and its source', async () => {
    const { admin } = await newTenant()
    const investigationId = await openCase(admin, { title: 'Case', tlp: 'AMBER_STRICT' })
    await addEvidence(admin, {
      investigationId,
      content: 'A rogue scheduled task',
      source: 'EDR',
      tlp: 'GREEN',
    })
    await addEvent(admin, {
      investigationId,
      description: 'Rogue scheduled task created',
      occurredAt: daysAgo(90),
    })
    const [evidence, event] = (await recall(admin, 'rogue scheduled task')).hits
    assert.deepEqual(
      [evidence.kind, evidence.source, evidence.tlp, evidence.investigationId],
      ['EVIDENCE', 'EDR', 'AMBER_STRICT', investigationId],
    )
    near(event.recency, 0.5)
    near(event.score, 0.5 * event.relevance + 0.3 * event.recency + 0.2 * event.importance)
    const [weighted] = (
      await recall(admin, 'rogue task', { weights: { relevance: 0, recency: 2, importance: 0 } })
    ).hits
    near(weighted.score, 2 * weighted.recency)
  })

  it('finds nothing for an unrelated question, and gives a weak best hit a low relevance', async () => {
    const { admin } = await newTenant()
    await know(admin, 'Ransomware encrypted the finance file server overnight')
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, 'sourdough starter hydration'), [])
    const weak = 'overnight oats recipe ideas: almonds, berries, honey, cinnamon, yoghurt'
    assert.deepEqual(await found(admin, weak), [])
    const [{ relevance }] = (await recall(admin, weak, { minRelevance: 0 })).hits
    assert.ok(relevance > 0 && relevance < 0.25, `relevance ${relevance}`)
  })

  it('puts a relevant incident of a year ago before a fresh note that shares a word', async () => {
    const { admin } = await newTenant()
    const investigationId = await openCase(admin, { title: 'Case' })
    const description = 'Kerberoasting against service accounts led to domain compromise'
    const old = await addEvent(admin, { investigationId, description, occurredAt: daysAgo(365) })
    await know(admin, {
      content: 'The coffee machine gets its yearly service on Friday morning',
      importance: 1,
    })
    await untilEmbedded(admin)
    assert.equal((await found(admin, 'kerberoasting service accounts domain compromise'))[0], old)
  })

  it('finds an indicator in any spelling, and not its neighbours', async () => {
    const { admin } = await newTenant()
    const hash = 'ab12'.repeat(16)
    const [address, , file, url, v6] = await know(
      admin,
      'Beacon to 203.0.113[.]5:8443',
      'Beacon to 203.0.113.50',
      `Dropper ${hash.toUpperCase()}`,
      'Lure at hxxps://login.bad[.]example[.]com/reset',
      'Scan from 2001:db8:0:0:0:0:0:1',
    )
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, '203.0.113.5'), [address])
    assert.deepEqual(await found(admin, hash), [file])
    assert.deepEqual(await found(admin, 'Login.Bad.Example.com'), [url])
    assert.deepEqual(await found(admin, '2001:db8::1'), [v6])
  })

  it('never cuts an old record with the indicator for fresh ones with the words', async () => {
    const { admin } = await newTenant()
    const investigationId = await openCase(admin, { title: 'Case' })
    const old = await addEvent(admin, {
      investigationId,
      description: 'Seen: 198.51.100.7',
      occurredAt: daysAgo(900),
    })
    await know(
      admin,
      ...Array.from({ length: 120 }, (_, n) => ({ content: `Outbound beacon traffic ${n}`, importance: 1 })),
    )
    await untilEmbedded(admin)
    const ids = await found(admin, 'outbound beacon traffic to 198.51.100.7', {
      kinds: ['KNOWLEDGE', 'TIMELINE_EVENT'],
      limit: 3,
    })
    assert.equal(ids.length, 3)
    assert.ok(ids.includes(old))
  })

  it('chooses the newest among more equal matches than it ranks', async () => {
    const { admin } = await newTenant()
    const turns = Array.from({ length: 300 }, (_, n) => [
      'ids',
      'Port scan blocked',
      daysAgo(n === 150 ? 1 : 200),
    ])
    const { ids } = await converse(admin, ...turns)
    assert.deepEqual(await found(admin, 'port scan', { kinds: ['MESSAGE'], limit: 1 }), [ids[150]])
  })

  it('returns the matching passage of a long record, once, beside other records', async () => {
    const { admin } = await newTenant()
    const investigationId = await openCase(admin, { title: 'Case' })
    const lines = Array.from({ length: 2500 }, (_, n) => `Heartbeat ${n} from the collector was normal.`)
    lines[2400] = 'Mimikatz dumped LSASS memory.'
    const long = await addEvidence(admin, { investigationId, content: lines.join('\n') })
    const short = await addEvidence(admin, {
      investigationId,
      content: 'One heartbeat was late, and nobody looked into why.',
    })
    const [hit] = (await recall(admin, 'mimikatz lsass')).hits
    assert.ok(hit.text.includes('Mimikatz dumped') && hit.text.length < 1100)
    sameSet(await found(admin, 'heartbeat'), [long, short])
  })

  it('finds Japanese, accents and emoji', async () => {
    const { admin } = await newTenant()
    const [japanese, accented, emoji] = await know(
      admin,
      '不審なメールが経理部に届いた',
      'Réseau compromis',
      'Alert 🚨 \u0000\ud800',
    )
    assert.deepEqual(await found(admin, '経理部'), [japanese])
    assert.deepEqual(await found(admin, 'RESEAU'), [accented])
    assert.deepEqual(await found(admin, '🚨'), [emoji])
    assert.deepEqual(await found(admin, '<|endoftext|> \u0000 \ud800'), [])
  })

  it('favours a named speaker, a named date, and the reply to a matching message', async () => {
    const { admin } = await newTenant()
    const said = 'I rotated the signing keys'
    const [[ana], [bo], [march]] = [
      (await converse(admin, ['Ana', said, '2024-09-02T10:00:00Z'])).ids,
      (await converse(admin, ['Bo', said, '2024-09-02T10:00:00Z'])).ids,
      (await converse(admin, ['Cy', said, '2024-03-05T10:00:00Z'])).ids,
    ]
    const { ids } = await converse(
      admin,
      ['Ana', 'Which firewall vendor won?'],
      ['Bo', 'The cheapest, sadly'],
    )
    const options = { kinds: ['MESSAGE'], weights: { relevance: 1, recency: 0, importance: 0 } }
    assert.equal((await found(admin, 'Did Ana rotate the keys?', options))[0], ana)
    assert.equal((await found(admin, "Bo's signing keys", options))[0], bo)
    assert.equal((await found(admin, 'keys rotated in March 2024', options))[0], march)
    assert.deepEqual(
      await found(admin, 'firewall vendor', { ...options, method: 'KEYWORD', minRelevance: 0 }),
      ids,
    )
  })

  it('filters by kind, case, session, knowledge type, confidence, tags and time', async () => {
    const { admin } = await newTenant()
    const [sure, doubtful] = await know(
      admin,
      { content: 'Tunnel over DNS is sure', type: 'INCIDENT_PATTERN', confidence: 0.9, tags: ['a_b', 'dns'] },
      { content: 'Tunnel over DNS is doubtful', type: 'FALSE_POSITIVE', confidence: 0.3, tags: ['a-b'] },
    )
    const investigationId = await openCase(admin, { title: 'Case' })
    const event = await addEvent(admin, {
      investigationId,
      description: 'Tunnel seen',
      occurredAt: '2020-05-01T00:00:00Z',
    })
    const { sessionId, ids } = await converse(admin, ['Ana', 'A tunnel?'])
    await converse(admin, ['Ana', 'Another tunnel?'])
    const kinds = ['KNOWLEDGE']
    for (const [filter, expected] of [
      [{ kinds }, [sure, doubtful]],
      [{ investigationId }, [event]],
      [{ sessionId }, ids],
      [{ knowledgeTypes: ['FALSE_POSITIVE'] }, [doubtful]],
      [{ kinds, minConfidence: 0.5 }, [sure]],
      [{ tags: ['a_b'] }, [sure]],
      [{ from: '2020-05-01T00:00:00Z', to: '2020-05-01T00:00:00Z' }, [event]],
      [{ kinds, to: '2021-01-01T00:00:00Z' }, []],
    ]) {
      sameSet(await found(admin, 'tunnel', filter), expected)
    }
  })

  it('names the field of a bad input', async () => {
    const { admin } = await newTenant()
    for (const [input, path] of [
      [{ query: ' ' }, 'query'],
      [{ limit: 0 }, 'limit'],
      [{ minRelevance: 1.5 }, 'minRelevance'],
      [{ weights: { relevance: 0, recency: 0, importance: 0 } }, 'weights'],
      [{ from: daysAgo(1), to: daysAgo(2) }, 'to'],
    ]) {
      const { issues } = await admin.fails('BAD_USER_INPUT', RECALL, { input: { query: 'x', ...input } })
      assert.deepEqual(issues[0].path, [path])
    }
  })
}
