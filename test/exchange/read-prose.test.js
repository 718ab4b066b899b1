import assert from 'node:assert/strict'
import { test } from 'node:test'
import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { entityIn, listed, MD5, mail, openIoc, read, zip } from './files.js'

const REPORTS = {
  Markdown: `# Grey Heron\nAs [we wrote](https://blog.example.org/heron), setup.py in invoice.zip calls System.IO.
It downloads http://cdn.example.net/a.bin.\n## Indicators\n| Value | Note |\n|---|---|\n| ${MD5} | Loader |\n| 203.0.113.5 | C2 |
## References\n- https://news.example.com/story`,
  AsciiDoc: `= Grey Heron indicators\nThe post is available at\nhttps://blog.example.org/heron\n\n== Samples\n|===\n|\`${MD5}\` | Loader\n|===
== C&C servers\n* \`++203.0.113[.]5++\`\n* http://cdn.example.net/a.bin\n\nSee https://news.example.com/story[the story].`,
  HTML: `<!doctype html><html><head><script src="https://s.example.com/a.js">track("t.example.com")</script></head><body>
<p>Read <a href="https://blog.example.org/heron">blog.example.org</a> and <a href="https://news.example.com/story">this</a>.
<table><tr><td>${MD5}</td><td>203.0.113<b>[.]</b>5</td></tr></table><p>hxxp://cdn.example&#46;net/a.bin</body></html>`,
  'plain text': `Grey Heron\n\nThe loader (${MD5}), version 2.1.0.4, beacons to 203.0.113.5 and fetches http://cdn.example.net/a.bin.
More details: https://blog.example.org/heron\n\nReferences\n[1] https://news.example.com/story`,
}

for (const [name, report] of Object.entries(REPORTS)) {
  test(`takes the indicators of a report in ${name}, and names its sources instead of taking them`, async () => {
    const draft = await read(report)
    assert.deepEqual(listed(draft), ['IPV4 203.0.113.5', `MD5 ${MD5}`, 'URL http://cdn.example.net/a.bin'])
    assert.equal(draft.evidence.length, 1)
    assert.ok(draft.evidence[0].content.includes(MD5))
    for (const source of ['blog.example.org/heron', 'news.example.com/story']) {
      assert.ok(
        draft.warnings.some(({ location, message }) => /^line \d/.test(location) && message.includes(source)),
      )
    }
  })
}

test('a heading settles what the lines under it are', async () => {
  const draft = await read('Seen this week.\n\nDomains:\n- example.zip\n\nFile names:\n- example.com\n')
  assert.deepEqual(listed(draft), ['DOMAIN example.zip', 'FILE_NAME example.com'])
})

test('prose with commas in it is not taken for a table', async () => {
  const draft = await read(
    'Hello all,\nWe saw 192.0.2.1, 192.0.2.2\nAlso a.example.com, b.example.com\nThanks, the night shift',
  )
  assert.deepEqual([draft.format, draft.entities.length], ['TEXT', 4])
})

test('a bare link is an indicator, unless its author defangs the real ones', async () => {
  assert.deepEqual(listed(await read('Odd: (http://x.example.net/p?q=1).')), [
    'URL http://x.example.net/p?q=1',
  ])
  assert.deepEqual(listed(await read('Odd: bad[.]example.com, cf. http://x.example.net/p')), [
    'DOMAIN bad.example.com',
  ])
})

test("a report's marking applies to all that is in it", async () => {
  const { entities, evidence } = await read('**TLP:AMBER+STRICT**\nSeen, and blocked: 203.0.113.5')
  assert.deepEqual([entities[0].tlp, evidence[0].tlp], ['AMBER_STRICT', 'AMBER_STRICT'])
})

test('reads a list, a hosts file and a block list line by line', async () => {
  const names = Array.from({ length: 20 }, (_, at) => `h${at}.example.com`)
  const draft = await read(
    ['# Feed', 'Example.Zip', '0.0.0.0 ads.example.org # Adverts', '||t.example.net^', '???', ...names].join(
      '\r\n',
    ),
  )
  assert.equal(draft.format, 'LIST')
  assert.deepEqual(
    draft.entities.map(({ value }) => value),
    ['example.zip', 'ads.example.org', 't.example.net', ...names],
  )
  assert.deepEqual(entityIn(draft, 'ads.example.org').notes, ['Adverts'])
  assert.deepEqual(
    draft.warnings.map(({ location }) => location),
    ['line 5'],
  )
})

test('decodes a saved mail, takes its links, and hashes its attachment', async () => {
  const draft = await read(mail)
  assert.deepEqual(listed(draft), [
    'DOMAIN relay.example.net',
    'EMAIL pay@example.net',
    'EMAIL staff@example.org',
    'FILE_NAME invoice.zip',
    'IPV4 198.51.100.9',
    'SHA256 ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
    'URL https://login.example.net/pay',
  ])
  assert.deepEqual([draft.evidence[0].type, draft.evidence[0].content], ['EMAIL', mail])
  assert.equal(draft.events[0].occurredAt.toISOString(), '2026-03-04T10:15:00.000Z')
  assert.equal(draft.subject.title, 'Rechnung fällig')
})

test('reads mail that was pasted from a mail program', async () => {
  const draft = await read(
    'From: Pay <pay@example.net>\nSent: Wednesday\nSubject: Due\nSee https://login.example.net/pay now',
  )
  assert.deepEqual(listed(draft), ['EMAIL pay@example.net', 'URL https://login.example.net/pay'])
  assert.match(draft.warnings[0].message, /not on the timeline/)
})

test('reads OpenIOC, and names the items that are negated or no entity', async () => {
  const draft = await read(openIoc)
  assert.deepEqual(listed(draft), ['DOMAIN c2.example.net', 'IPV4 203.0.113.5', `MD5 ${MD5}`])
  assert.deepEqual(
    draft.warnings.map(({ location }) => location),
    ['IndicatorItem 3', 'IndicatorItem 4'],
  )
  await assert.rejects(read(openIoc.slice(0, -30)), /cut short/)
})

test('never expands an XML entity', async () => {
  const draft = await read(
    `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "example.org">]><a><b>bad.&e;</b><b>192.0.2.1</b></a>`,
  )
  assert.deepEqual(
    listed(draft).filter((entity) => entity.includes('bad')),
    [],
  )
  assert.ok(entityIn(draft, '192.0.2.1'))
})

test('reads Word documents, gzip, and a stated code page', async () => {
  const word = zip({
    'word/document.xml': '<w:p><w:r><w:t>Block bad[.]exam</w:t></w:r><w:r><w:t>ple.com now</w:t></w:r></w:p>',
  })
  for (const file of [word, gzipSync('bad.example.com')])
    assert.deepEqual(listed(await read(file)), ['DOMAIN bad.example.com'])
  const { evidence } = await read(iconv.encode('Отчёт готов', 'windows-1251'), { encoding: 'windows-1251' })
  assert.equal(evidence[0].content, 'Отчёт готов')
})

test('one stray byte does not turn UTF-8 into another encoding', async () => {
  const { evidence, warnings } = await read(
    Buffer.concat([Buffer.from('Größe übermäßig '), Buffer.from([0xe9])]),
  )
  assert.equal(evidence[0].content, 'Größe übermäßig \ufffd')
  assert.match(warnings[0].message, /UTF-8/)
})

const REFUSED = [
  ['an empty file', ' \n', 'BAD_USER_INPUT', /empty/],
  ['a PDF', '%PDF-1.7', 'BAD_USER_INPUT', /PDF/],
  [
    'a program',
    Buffer.from(Array.from({ length: 600 }, (_, at) => (at * 7) % 256)),
    'BAD_USER_INPUT',
    /binary/,
  ],
  ['a plain zip', zip({ 'a.txt': 'a' }), 'BAD_USER_INPUT', /Unpack it/],
  ['a damaged workbook', zip({ 'xl/workbook.xml': '<a/>' }).slice(0, 40), 'BAD_USER_INPUT', /damaged/],
  ['JSON that is cut short', '{"type":"bundle","objects":[{', 'BAD_USER_INPUT', /line 1 never ends/],
  ['a broken line of NDJSON', '{"a":1}\n{"a":}\n', 'BAD_USER_INPUT', /line 2/],
  ['JSON in a code page', iconv.encode('{"a":"表"}', 'shift_jis'), 'BAD_USER_INPUT', /`encoding`/],
  ['deep JSON', `${'{"a":'.repeat(101)}1${'}'.repeat(101)}`, 'LIMIT_EXCEEDED', /100 levels/],
  ['deep HTML', '<div>'.repeat(1001), 'LIMIT_EXCEEDED', /1,000 levels/],
  [
    'a gzip bomb',
    Buffer.concat(Array(201).fill(gzipSync(Buffer.alloc(2 ** 20)))),
    'LIMIT_EXCEEDED',
    /unpacked/,
  ],
]

for (const [name, file, code, message] of REFUSED) {
  test(`refuses ${name}, and says why`, () => assert.rejects(read(file), { code, message }))
}

test('refuses a workbook by its declared size, and one that lies about its size', async () => {
  const declaring = (size) => {
    const file = Buffer.from(zip({ 'xl/workbook.xml': ' '.repeat(100_000) }))
    file.writeUInt32LE(size, file.indexOf('PK\x01\x02') + 24)
    return file
  }
  await assert.rejects(read(declaring(2 ** 30)), { code: 'LIMIT_EXCEEDED' })
  await assert.rejects(read(declaring(10)), /damaged/)
})
