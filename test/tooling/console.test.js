// Drives the console in the Chromium on PATH. With SCREENSHOTS set to a folder, it saves each page there.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { after, test } from 'node:test'
import { chromium } from 'playwright-core'
import { eventually } from '../support/eventually.js'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'

const model = await startModelServer()
const server = await startServer({ env: { OPENAI_BASE_URL: model.url, CASEMIND_MODEL_EXTRACTION: 'off' } })
const browser = await chromium.launch({
  executablePath: execFileSync('sh', ['-c', 'command -v chromium || command -v chromium-browser'], {
    encoding: 'utf8',
  }).trim(),
  args: ['--disable-quic', '--disable-gpu'],
})
after(() => browser.close().finally(server.close).finally(model.close))

/** A signed-in page. The test fails if it logs an error, such as a refusal by the policy, or asks another origin for anything. */
async function open(t, key, { path = '', colorScheme = 'light' } = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 }, colorScheme })
  page.setDefaultTimeout(90_000)
  const faults = []
  page.on('pageerror', (error) => faults.push(error.message))
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()))
  page.on('request', (request) => request.url().includes(server.url) || faults.push(request.url()))
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])))
  await page.goto(`${server.url}/${path}`)
  await page.getByLabel('API key').fill(key)
  await page.keyboard.press('Enter')
  return page
}

const shown = (page, text) => page.getByText(text).first().waitFor()
const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click()
const capture = (page, name) =>
  process.env.SCREENSHOTS &&
  page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, caret: 'initial' })

async function exampleCase() {
  const tenant = await server.tenant()
  await tenant.admin.gql('mutation { seed(input: { sets: ["demo"] }) { name } }')
  const [{ id }] = (await tenant.admin.gql('{ investigations(first: 1) { nodes { id } } }')).nodes
  return { ...tenant, id, path: `#/cases/${id}` }
}

async function ask(page, question) {
  await page.getByLabel('Question').fill(question)
  await page.keyboard.press('Enter')
}

test('a wrong key is refused, and an empty install loads the example, which search and facets narrow', async (t) => {
  const page = await open(t, 'wrong')
  assert.match(await page.getByRole('alert').innerText(), /key/)
  await capture(page, 'sign-in')
  await page.getByLabel('API key').fill((await server.tenant()).admin.key)
  await page.keyboard.press('Enter')
  await shown(page, 'No cases yet')
  await capture(page, 'empty')
  // The cases show while their records are still being written, and the search below needs those.
  const seeded = page.waitForResponse((response) => response.request().postData()?.includes('mutation seed'))
  await Promise.all([seeded, press(page, 'Load the example case')])
  const [phishing, scanner] = [/VPN account takeover/, /SSH brute force/].map((name) =>
    page.getByRole('link', { name }),
  )
  await Promise.all([phishing.waitFor(), page.getByLabel('vpn').waitFor()])
  await capture(page, 'cases')

  await page.getByLabel('Closed').check()
  await Promise.all([phishing.waitFor({ state: 'detached' }), scanner.waitFor()])
  await page.getByLabel('Closed').uncheck()
  await page.getByRole('searchbox').fill('203.0.113[.]77')
  await page.keyboard.press('Enter')
  await Promise.all([scanner.waitFor({ state: 'detached' }), phishing.waitFor()])
})

test('a change that arrives during a slow load does not throw that load away', async (t) => {
  const { admin } = await server.tenant()
  const openCase = (title) =>
    admin.gql(`mutation { createInvestigation(input: { title: "${title}" }) { id } }`)
  const page = await open(t, admin.key)
  await shown(page, 'No cases yet')
  const [fetched, first, later] = [gate(), gate(), gate()]
  await page.route('**/graphql', async (route) => {
    if (!route.request().postData().includes('listInvestigations')) return route.continue()
    const response = await route.fetch()
    const text = await response.text()
    if (text.includes('Second case')) await later
    else if (text.includes('First case')) await Promise.all([first, fetched.open()])
    await route.fulfill({ response })
  })
  await openCase('First case')
  await fetched
  await openCase('Second case')
  // The facets load beside the list, so their count shows that the page has heard of the change.
  await page.getByRole('group', { name: 'Status' }).getByText('2').waitFor()
  first.open()
  await shown(page, 'First case')
  later.open()
  await shown(page, 'Second case')
  await page.unrouteAll({ behavior: 'ignoreErrors' })
})

test('the assistant streams, waits for approval, cites a record that opens, and can be cancelled', async (t) => {
  const { admin, id, path } = await exampleCase()
  const page = await open(t, admin.key, { path })
  const statement = 'Payment run files were copied from the finance share.'
  model.script(
    'run',
    { toolCalls: [{ name: 'recall', arguments: { query: 'VPN sign-in MFA prompts' } }] },
    { toolCalls: [{ name: 'add_hypothesis', arguments: { statement, confidence: 0.4 } }] },
    ({ body }) => {
      const cite = (words) =>
        new RegExp(`(\\[\\d+\\])[^[]*${words}`).exec(
          body.messages.map(({ content }) => content).join('\n'),
        )[1]
      return `With a phished password. A mail led to a copy of the sign-in page ${cite('Overdue invoice')}, and the attacker then signed in from 203.0.113.77 after six MFA prompts ${cite('six MFA')}. The laptop is clean ${cite('no malware')}.\n\nI added a hypothesis about the finance share.`
    },
  )
  await ask(page, 'How did the attacker get in, and what should we check next?')
  await page.getByRole('button', { name: 'Approve' }).waitFor()
  await capture(page, 'approval')
  await press(page, 'Approve')
  await page.getByRole('region', { name: 'Hypotheses' }).getByText(statement).waitFor()
  await page.locator('.citation').first().waitFor()
  assert.match(await page.getByRole('figure', { name: 'Context budget' }).innerText(), /Case \d/)
  await capture(page, 'case')

  await page.locator('.citation').first().press('Enter')
  await page.getByRole('dialog').getByText('Overdue invoice 4471').waitFor()
  await capture(page, 'record')
  await page.keyboard.press('Escape')

  async function* endless() {
    yield 'Thinking aloud'
    await gate()
  }
  model.script('run', () => ({ text: endless() }))
  await ask(page, 'Anything else?')
  await shown(page, 'Thinking aloud')
  await press(page, 'Cancel')
  await shown(page, 'Cancelled.')
  assert.equal(
    (await admin.gql('query($id: ID!) { investigation(id: $id) { hypotheses { totalCount } } }', { id }))
      .hypotheses.totalCount,
    3,
  )
})

test("others' changes appear live; their text and the model's stay text, with indicators defanged", async (t) => {
  const { admin, id, path } = await exampleCase()
  const page = await open(t, admin.key, { path, colorScheme: 'dark' })
  await shown(page, 'The VPN session is ended')
  const hostile = '<img src=/probe.png> ![x](/probe.png) <b>bold</b> https://bad.example.com/x'
  await admin.gql('mutation($input: AddTimelineEventInput!) { addTimelineEvent(input: $input) { id } }', {
    input: { investigationId: id, occurredAt: '2026-03-03T11:00:00Z', description: `Event ${hostile}` },
  })
  model.script('run', `Answer ${hostile}`)
  await ask(page, 'What is new?')
  for (const who of ['Event', 'Answer'])
    await shown(
      page,
      `${who} <img src=/probe.png> ![x](/probe.png) <b>bold</b> hxxps[://]bad[.]example[.]com/x`,
    )
  assert.equal(await page.locator('main img, main b, main a[href^=http]').count(), 0)
  await capture(page, 'case-dark')
})

test('a dropped file is imported with its report, and the case exports', async (t) => {
  const { admin, path } = await exampleCase()
  const page = await open(t, admin.key, { path })
  await shown(page, 'Drop files here')
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(new File(['indicator,type\n192.0.2.44,ip\nnot an address,ip\n'], 'feed.csv'))
    return transfer
  })
  await page.locator('.drop').dispatchEvent('drop', { dataTransfer })
  await shown(page, /feed\.csv, read as .*added 1 entity/)
  await page.getByRole('region', { name: 'Import' }).getByRole('listitem').scrollIntoViewIfNeeded()
  await capture(page, 'import')

  await press(page, 'Export')
  await page.getByLabel('Format').selectOption('ENTITIES_CSV')
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')])
  assert.match(readFileSync(await download.path(), 'utf8'), /192\.0\.2\.44/)
})

test('a viewer sees guarded fields as withheld, and loses the page with their place on the team', async (t) => {
  const { admin, user, id, path } = await exampleCase()
  const viewer = await user('VIEWER', 'AMBER', 'Wall display')
  const membership = (verb) =>
    admin.gql(
      `mutation($id: ID!, $user: ID!) { ${verb}Member(investigationId: $id, userId: $user) { id } }`,
      { id, user: viewer.id },
    )
  await membership('add')
  const page = await open(t, viewer.key, { path })
  for (const name of ['Timeline', 'Evidence', 'Hypotheses'])
    await page.getByRole('region', { name }).getByText('Withheld').first().waitFor()
  assert.doesNotMatch(await page.locator('main').innerText(), /203|TLP:RED|Drop files/)
  await capture(page, 'withheld')
  await membership('remove')
  await shown(page, 'There is no such case')
})

test('recall shows score parts, knowledge is reviewed, runs are watched and the audit log verifies', async (t) => {
  const { admin, user } = await exampleCase()
  const analyst = await user('ANALYST', 'AMBER', 'Night shift')
  await analyst.gql(
    'mutation { proposeKnowledge(input: { type: ENVIRONMENT, content: "The jump hosts reboot on Sundays at 04:00 UTC." }) { id } }',
  )
  const page = await open(t, admin.key, { path: '#/recall' })
  await page.getByRole('searchbox').fill('failed SSH sign-ins')
  await page.keyboard.press('Enter')
  assert.match(
    await page.getByRole('article').first().innerText(),
    /Score\s+0\.\d\d\s+Relevance[\s\d.]+Recency[\s\d.]+Importance/,
  )
  await capture(page, 'recall')

  await page.getByRole('link', { name: 'Knowledge' }).press('Enter')
  await shown(page, 'The jump hosts')
  await capture(page, 'knowledge')
  await press(page, 'Approve')
  await page.getByRole('region', { name: 'Published' }).getByText('The jump hosts').waitFor()

  await page.getByRole('link', { name: 'Runs' }).click()
  await page.getByRole('heading', { name: 'Runs', exact: true }).waitFor()
  const { id } = await admin.gql('mutation { startSession(input: {}) { id } }')
  // Nothing tells when the page's subscription is in place, and it shows only the runs after that.
  await eventually(async () => {
    await admin.gql('mutation($id: ID!) { ask(input: { sessionId: $id, message: "Status?" }) { id } }', {
      id,
    })
    await page.getByText('Run completed').first().waitFor({ timeout: 5000 })
  }, 120_000)
  await shown(page, 'Tokens in')
  await capture(page, 'runs')

  await page.getByRole('link', { name: 'Audit log' }).click()
  await press(page, 'Verify the chain')
  await Promise.all([shown(page, 'The chain is intact'), shown(page, 'approveKnowledge')])
  await capture(page, 'audit')
})
