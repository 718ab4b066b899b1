import assert from 'node:assert/strict'
import { test } from 'node:test'
import iconv from 'iconv-lite'
import { entityIn, listed, MD5, read, SHA1, SHA256, workbook } from './files.js'

const ROWS = [
  ['Type', 'Indicator', 'Description'],
  ['domain', 'bad[.]example[.]com', 'Café “lure” €5'],
  ['ip', '198.51.100.7:8080', 'Panel'],
  ['md5', MD5.toUpperCase(), 'Dropper'],
]
const ENTITIES = ['DOMAIN bad.example.com', 'IPV4 198.51.100.7', `MD5 ${MD5}`]
const csv = (rows, delimiter = ',', ending = '\n') => rows.map((cells) => cells.join(delimiter)).join(ending)

const VARIATIONS = {
  'UTF-8': csv(ROWS),
  'a byte order mark': `\ufeff${csv(ROWS)}`,
  'UTF-16 with tabs': iconv.encode(csv(ROWS, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16 big-endian with no mark': iconv.encode(csv(ROWS), 'utf-16be'),
  'Windows-1252': iconv.encode(csv(ROWS), 'windows-1252'),
  semicolons: csv(ROWS, ';'),
  "Excel's sep line": `sep=;\r\n${csv(ROWS, ';')}`,
  'bare carriage returns': csv(ROWS, ',', '\r'),
  'stray spaces': csv(ROWS, ' ,  '),
  'quotes and spaces': csv(
    ROWS.map((cells) => cells.map((cell) => `"${cell}"`)),
    ', ',
  ),
  'title and empty rows': csv([
    ['Weekly list'],
    ['Exported', '2026-03-04'],
    [],
    ROWS[0],
    ['', '', ''],
    ...ROWS.slice(1),
    [],
  ]),
  'a header in a comment': csv([['# A feed'], ['# Type', 'Indicator', 'Description'], ...ROWS.slice(1)]),
  'other column order': csv(ROWS.map((cells) => cells.toReversed())),
  'upper-case headers': csv([ROWS[0].map((cell) => cell.toUpperCase()), ...ROWS.slice(1)]),
  'no header': csv(ROWS.slice(1)),
  'a workbook': workbook({ IOCs: [['Weekly list'], [], ...ROWS], Empty: [] }),
}

for (const [name, file] of Object.entries(VARIATIONS)) {
  test(`reads a table of indicators with ${name}`, async () => {
    const draft = await read(file)
    assert.deepEqual(listed(draft), ENTITIES)
    assert.deepEqual(entityIn(draft, 'bad.example.com').notes, ['Café “lure” €5'])
    assert.deepEqual(entityIn(draft, '198.51.100.7').notes, ['Panel', 'Port 8080'])
    assert.equal(draft.events.length, 0)
  })
}

test('finds columns by content under headers it does not know', async () => {
  const draft = await read('Bemerkung;Wert\nKöder;bad.example.com\nPanel;198.51.100.7')
  assert.deepEqual(listed(draft), ENTITIES.slice(0, 2))
  assert.deepEqual(entityIn(draft, 'bad.example.com').notes, ['Bemerkung: Köder'])
})

test('splits several hashes in a cell and ties them together', async () => {
  const draft = await read(
    `value,type\n"${SHA256}, ${SHA1};${MD5}",file\ninvoice.zip,file\n"http://example.com/a,b",url`,
  )
  assert.deepEqual(listed(draft), [
    'FILE_NAME invoice.zip',
    `MD5 ${MD5}`,
    `SHA1 ${SHA1}`,
    `SHA256 ${SHA256}`,
    'URL http://example.com/a,b',
  ])
  assert.deepEqual(
    draft.relations.map(({ type }) => type),
    ['same-file-as', 'same-file-as'],
  )
})

test('reads two tables on one sheet, under the marking in its title', async () => {
  const draft = await read(
    `TLP:RED\nIOC,Type\n192.0.2.1,IPv4 Address\nhttps://blog.example.org/,link\n,\nFile name,MD5\nexample.com,${MD5}`,
  )
  assert.deepEqual(listed(draft), ['FILE_NAME example.com', 'IPV4 192.0.2.1', `MD5 ${MD5}`])
  assert.ok(draft.entities.every(({ tlp }) => tlp === 'RED'))
})

test('keeps version and reference columns as notes', async () => {
  const draft = await read(
    `SHA256,File name,Version,Reference\n${SHA256},a.dll,10.2.0.1,https://blog.example.org/a`,
  )
  assert.deepEqual(listed(draft), ['FILE_NAME a.dll', `SHA256 ${SHA256}`])
  assert.deepEqual(entityIn(draft, SHA256).notes, [
    'Version: 10.2.0.1\nReference: https://blog.example.org/a',
  ])
})

test('names each row that it skips, and why', async () => {
  const { warnings } = await read('type,value,tlp\nip,192.0.2.999,\n\nip,192.0.2.1,purple\nip,,')
  assert.deepEqual(
    warnings.map(({ location }) => location),
    ['row 2', 'row 4', 'row 5'],
  )
  assert.match(warnings[0].message, /192\.0\.2\.999.*not a valid ip/)
})

test('takes the highest of the markings in a title, a column and a repeat', async () => {
  const draft = await read(
    'TLP:GREEN\nip,tlp\n192.0.2.1,RED\n192.0.2.1,CLEAR\n192.0.2.2,white\n192.0.2.3,TLP:AMBER+STRICT',
  )
  assert.deepEqual(
    draft.entities.map(({ tlp }) => tlp),
    ['RED', 'GREEN', 'AMBER_STRICT'],
  )
})

test('refuses a quotation mark that is never closed, naming its row', async () => {
  await assert.rejects(
    read('ip,note\n192.0.2.1,fine\n192.0.2.2,"open\n192.0.2.3,lost'),
    /row 3 is never closed/,
  )
})

const timeline = (...times) =>
  csv([['Time', 'Host', 'Event'], ...times.map((time) => [`"${time}"`, 'web-01', 'Contacted 203.0.113.5'])])
const timesOf = ({ events }) => events.map(({ occurredAt }) => occurredAt.toISOString())

const SPELLINGS =
  `2026-03-24T13:15:00Z|2026-03-24 15:15:00+02:00|2026-03-24T08:15:00.000000-0500|2026/03/24 13:15|1774358100
  |1774358100000|1774358100.0|24.03.2026 13:15:00|3/24/2026 1:15 PM|3/24/26 13:15|24-Mar-2026 13:15|Mar 24, 2026 @ 13:15:00.000
  |Tue, 24 Mar 2026 14:15:00 +0100 (CET)|24/Mar/2026:06:15:00 -0700|Tue Mar 24 13:15:00 UTC 2026|20260324T131500Z
  |March 24th, 2026 at 9:15 am EDT|46105.5520833333|134188317000000000`.split(/\s*\|/)

for (const spelling of SPELLINGS) {
  test(`reads the time ${spelling}`, async () => {
    assert.deepEqual(timesOf(await read(timeline(spelling))), ['2026-03-24T13:15:00.000Z'])
  })
}

test('a timeline row becomes an event with its entities', async () => {
  const draft = await read(timeline('2026-03-24T13:15:00Z', '2026-03-24T13:15:00Z', 'soon'))
  assert.deepEqual(
    draft.events.map(({ description }) => description),
    Array(2).fill('Contacted 203.0.113.5\nHost: web-01'),
  )
  assert.deepEqual(draft.events[0].entityKeys, ['HOST:web-01', 'IPV4:203.0.113.5'])
  assert.deepEqual(
    draft.warnings.map(({ location }) => location),
    ['row 4'],
  )
})

test("reads an event's confidence as spreadsheets write it", async () => {
  const rows = ['0.8', '80%', '"0,8"', '8.00E-01', '０.８'].map(
    (cell) => `2026-03-24T13:15:00Z,Logged in,${cell}`,
  )
  const { events } = await read(['time,event,confidence', ...rows].join('\n'))
  assert.deepEqual(
    events.map(({ confidence }) => confidence),
    Array(5).fill(0.8),
  )
})

test('an ambiguous date is settled by another row or by the option, and is otherwise refused', async () => {
  await assert.rejects(read(timeline('03/04/2026 10:00')), /row 2.*03\/04\/2026.*dateOrder/)
  assert.equal(
    timesOf(await read(timeline('03/04/2026 10:00'), { dateOrder: 'MDY' }))[0],
    '2026-03-04T10:00:00.000Z',
  )
  assert.equal(
    timesOf(await read(timeline('03/04/2026 10:00', '13/04/2026 10:00')))[0],
    '2026-04-03T10:00:00.000Z',
  )
})

test('an ambiguous first-seen date stays a note and does not stop a list', async () => {
  const draft = await read('ip,first seen\n192.0.2.1,03/04/2026')
  assert.deepEqual(draft.entities[0].notes, ['first seen: 03/04/2026'])
  assert.match(draft.warnings[0].message, /dateOrder/)
})

test('a missing zone is named in a warning, or settled by the option', async () => {
  assert.match((await read(timeline('2026-07-01 12:00'))).warnings[0].message, /no time zone.*timeZone/)
  const draft = await read(timeline('2026-07-01 12:00', '2026-01-01 12:00'), { timeZone: 'Europe/Berlin' })
  assert.deepEqual(timesOf(draft), ['2026-07-01T10:00:00.000Z', '2026-01-01T11:00:00.000Z'])
  assert.deepEqual(draft.warnings, [])
  assert.match(
    (await read(timeline('2026-10-25 02:30'), { timeZone: 'Europe/Berlin' })).warnings[0].message,
    /clocks changed/,
  )
  await assert.rejects(read(timeline('2026-07-01'), { timeZone: 'Mars/Base' }), /timeZone/)
})

test('reads dates and times in two columns, with no header, and from a workbook', async () => {
  const files = [
    'Date;Time (UTC);Activity\n24.03.2026;13:15;Logged in',
    '2026-03-24 13:15:00\tLogged in\n2026-03-24 13:15:00\tLogged out',
    workbook({
      Timeline: [
        ['What happened', '', 'When'],
        ['Logged in', '', { days: 46105.5520833333 }],
      ],
    }),
  ]
  for (const file of files) {
    const draft = await read(file)
    assert.deepEqual(
      [timesOf(draft)[0], draft.events[0].description],
      ['2026-03-24T13:15:00.000Z', 'Logged in'],
    )
  }
})

test('a dated list is read as indicators, unless the option says it is a timeline', async () => {
  const file = 'date,domain,comment\n2026-03-24,bad.example.com,Lure'
  assert.equal((await read(file)).events.length, 0)
  assert.equal((await read(file, { tableKind: 'TIMELINE' })).events.length, 1)
})
