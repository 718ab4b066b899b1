import assert from 'node:assert/strict'
import { it } from 'node:test'
import {
  addEvidence,
  converse,
  forget,
  found,
  know,
  openCase,
  RECALL,
  recall,
  remember,
  sameSet,
  untilEmbedded,
  updateCase,
} from './searching.js'

/** Who finds what, and how changes reach the index. Both indexes run it. */
export function accessSuite(newTenant) {
  it('gives the next best when the best match has been deleted', async () => {
    const { admin } = await newTenant()
    const [best, next] = await know(
      admin,
      'Golden ticket',
      'A golden ticket was forged on the domain controller',
    )
    assert.deepEqual(await found(admin, 'golden ticket', { limit: 1 }), [best])
    await forget(admin, best)
    assert.deepEqual(await found(admin, 'golden ticket', { limit: 1 }), [next])
  })

  it("gives the caller's own best match behind 500 better hidden ones, with its relevance unmoved", async () => {
    const { admin, user } = await newTenant()
    const analyst = await user('ANALYST', 'AMBER')
    const [own] = await know(admin, 'A long note that mentions token replay among several other matters')
    await untilEmbedded(admin)
    const [before] = (await recall(analyst, 'token replay attack')).hits
    for (const tlp of ['RED', 'AMBER_STRICT']) {
      const turns = Array.from({ length: 125 }, (_, n) => ['Ana', `Token replay attack ${tlp} ${n}`])
      await converse(admin, ...turns)
    }
    await know(
      admin,
      ...Array.from({ length: 250 }, (_, n) => ({
        content: `Token replay attack ${n}`,
        tlp: 'AMBER_STRICT',
      })),
    )
    await untilEmbedded(admin)
    const { hits } = await recall(analyst, 'token replay attack', { limit: 1 })
    assert.deepEqual([hits[0].id, hits[0].relevance], [own, before.relevance])
  })

  it('follows membership and the marking of the case', async () => {
    const { admin, user } = await newTenant()
    const [member, outsider] = [await user('ANALYST'), await user('ANALYST')]
    const investigationId = await openCase(admin, { title: 'Case', memberIds: [member.id] })
    const amber = await addEvidence(admin, { investigationId, content: 'Webshell on the portal' })
    const red = await addEvidence(admin, {
      investigationId,
      content: 'Webshell planted by staff',
      tlp: 'RED',
    })
    sameSet(await found(admin, 'webshell'), [amber, red])
    assert.deepEqual(await found(member, 'webshell'), [amber])
    assert.deepEqual(await found(outsider, 'webshell'), [])
    await outsider.fails('NOT_FOUND', RECALL, { input: { query: 'webshell', investigationId } })
    await updateCase(admin, { id: investigationId, tlp: 'RED' })
    assert.deepEqual(await found(member, 'webshell'), [])
  })

  it("never searches guarded text for a viewer, another user's memory or another tenant", async () => {
    const { admin, user } = await newTenant()
    const [viewer, analyst] = [await user('VIEWER'), await user('ANALYST')]
    const [shared] = await know(admin, 'Canary in the knowledge')
    const personal = await remember(viewer, { content: 'Canary in a memory' })
    assert.deepEqual(await found(viewer, 'canary'), [personal])
    assert.deepEqual(await found(analyst, 'canary'), [shared])
    assert.deepEqual(await found(admin, 'canary'), [shared])
    assert.deepEqual(await found((await newTenant()).admin, 'canary', { minRelevance: 0 }), [])
  })

  it('finds a corrected record by its new words and not by its old', async () => {
    const { admin } = await newTenant()
    const id = await openCase(admin, { title: 'Case', summary: 'Probably adware. '.repeat(100) })
    await untilEmbedded(admin)
    await updateCase(admin, { id, summary: 'Certainly a rootkit' })
    assert.deepEqual(await found(admin, 'rootkit'), [id])
    assert.deepEqual(await found(admin, 'adware', { method: 'KEYWORD', minRelevance: 0 }), [])
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, 'certainly a rootkit', { method: 'SEMANTIC' }), [id])
  })

  it("takes a list's search word literally", async () => {
    const { admin } = await newTenant()
    const searches = [
      ['%TEMP%', 'Dropped in %TEMP%\\a.exe', 'The temp folder'],
      ['svc_sql', 'Logon by svc_sql', 'Logon by svc-sql'],
      ['C:\\Users', 'Ran C:\\Users\\ana\\b.exe', 'Users of drive C'],
      ['192.0.2.1', 'From 192.0.2[.]1', 'From 192.0.2.10'],
    ]
    for (const [search, holding, other] of searches) {
      const id = await openCase(admin, { title: 'Case', summary: holding })
      await openCase(admin, { title: 'Case', summary: other })
      const { nodes } = await admin.gql(
        'query ($search: String) { investigations(search: $search) { nodes { id } } }',
        { search },
      )
      assert.deepEqual(nodes, [{ id }], search)
    }
  })

  it('journals a search with the ids that it returned', async () => {
    const { admin, flush } = await newTenant()
    const [id] = await know(admin, 'Journalled search')
    await found(admin, 'journalled')
    const entries = await flush()
    assert.deepEqual(
      entries.filter(({ operation }) => operation === 'SEARCH').map(({ details }) => details),
      [{ ids: [id] }],
    )
  })
}
