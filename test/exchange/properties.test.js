import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { DateTime } from 'luxon'
import { parseTime } from '#src/exchange/read/parse-time.js'
import { parsePattern } from '#src/exchange/read/stix/parse-pattern.js'
import { EXPORT_FORMATS } from '#src/exchange/write/export-formats.js'
import { EntityType } from '#src/generated/prisma/enums.js'
import { defang, defangValue } from '#src/indicators/defang.js'
import { extractIndicators } from '#src/indicators/extract-indicators.js'
import { isNetworkType, normaliseIndicator } from '#src/indicators/normalise-indicator.js'
import { awkwardText, damagedFiles, SHAPED, snapshots } from './arbitraries.js'
import { read } from './files.js'

fc.configureGlobal({ seed: 20_261_221, numRuns: 150 })

const shaped = fc.oneof(
  ...Object.entries(SHAPED).map(([type, values]) => values.map((value) => ({ type, value }))),
)
const pick = (records, ...keys) => records.map((record) => keys.map((key) => record[key] ?? null))

test('indicators are found in prose, plain or defanged, whatever punctuation is around them', () => {
  const mention = fc.tuple(
    shaped,
    fc.boolean(),
    fc.constantFrom('(%).', '"%",', '`%`', '%;', '<%>', '**%**', '%\r\n'),
  )
  fc.assert(
    fc.property(fc.array(mention), (mentions) => {
      const text = mentions
        .map(([{ type, value }, hide, frame]) =>
          frame.replace('%', hide && isNetworkType(type) ? defangValue(value) : value),
        )
        .join(' then ')
      const expected = pick(
        mentions.map(([indicator]) => indicator),
        'type',
        'value',
      )
      assert.deepEqual(pick(extractIndicators(text), 'type', 'value'), expected)
      assert.deepEqual(pick(extractIndicators(defang(text)), 'type', 'value'), expected)
    }),
  )
})

test('a canonical spelling is its own canonical spelling', () => {
  const raw = fc.oneof(
    shaped.map(({ value }) => value.toUpperCase()),
    awkwardText,
    fc.string({ unit: 'binary' }),
  )
  fc.assert(
    fc.property(
      raw,
      fc.option(fc.constantFrom(...Object.values(EntityType)), { nil: undefined, freq: 2 }),
      (text, type) => {
        const once = normaliseIndicator(text, type)
        if (once) assert.equal(normaliseIndicator(once.value, once.type).value, once.value)
      },
    ),
    { numRuns: 2000 },
  )
})

test('a STIX pattern gives back its strings, whatever is in them', () => {
  fc.assert(
    fc.property(
      fc.array(fc.string(), { minLength: 1 }),
      fc.constantFrom(' OR ', ' AND ', '] FOLLOWEDBY ['),
      (values, joint) => {
        const pattern = `[${values.map((value) => `file:hashes.'X-1'='${value.replace(/[\\']/g, '\\$&')}'`).join(joint)}]`
        assert.deepEqual(
          parsePattern(pattern),
          values.map((value) => ({ path: 'file:hashes.X-1', values: [value] })),
        )
      },
    ),
  )
})

test('a time is read back from each of its spellings, in each zone', () => {
  const spellings = fc.constantFrom(
    "yyyy-MM-dd'T'HH:mm:ssZZ",
    'dd/MM/yyyy HH:mm:ssZZZ',
    'EEE, d MMM yyyy H:mm:ss ZZZ',
    'MMMM d, yyyy h:mm:ss a ZZ',
    'X',
    'x',
  )
  const zones = fc.constantFrom('utc', 'America/St_Johns', 'Asia/Kathmandu')
  fc.assert(
    fc.property(fc.integer({ min: 1e9, max: 2e9 }), spellings, zones, (seconds, spelling, zone) => {
      const text = DateTime.fromSeconds(seconds, { zone, locale: 'en-US' }).toFormat(spelling)
      assert.equal(parseTime(text, 'DMY', 'Europe/Berlin').at.getTime(), seconds * 1000)
    }),
  )
})

for (const format of ['STIX', 'MISP', 'ENTITIES_CSV']) {
  test(`${format} imports again as the same entities, markings, scores, notes and tags`, () =>
    fc.assert(
      fc.asyncProperty(snapshots, async (snapshot) => {
        const draft = await read(EXPORT_FORMATS[format].write(snapshot))
        const fields = ['type', 'value', 'tlp', 'threatScore', 'notes', 'tags']
        assert.deepEqual(pick(draft.entities, ...fields), pick(snapshot.entities, ...fields))
        if (format !== 'ENTITIES_CSV')
          assert.deepEqual(pick(draft.relations, 'type', 'tlp'), pick(snapshot.relations, 'type', 'tlp'))
        assert.deepEqual(draft.warnings, [])
      }),
    ))
}

test("a STIX export has unique ids, no dangling reference, and no type that OASIS's bundle schema rejects", () => {
  fc.assert(
    fc.property(snapshots, (snapshot) => {
      const content = EXPORT_FORMATS.STIX.write(snapshot)
      const { objects } = JSON.parse(content)
      const ids = new Set(objects.map(({ id }) => id))
      assert.equal(ids.size, objects.length)
      for (const {
        type,
        object_refs = [],
        object_marking_refs = [],
        source_ref = [],
        target_ref = [],
      } of objects) {
        assert.ok(!['note', 'incident', 'location', 'grouping'].includes(type))
        assert.ok(
          [object_refs, object_marking_refs, source_ref, target_ref].flat().every((id) => ids.has(id)),
        )
      }
    }),
  )
})

test('TIMELINE_CSV imports again as the same events', () =>
  fc.assert(
    fc.asyncProperty(snapshots, async (snapshot) => {
      const { events } = await read(EXPORT_FORMATS.TIMELINE_CSV.write(snapshot))
      const fields = ['occurredAt', 'type', 'description', 'confidence', 'tlp']
      assert.deepEqual(pick(events, ...fields), pick(snapshot.timeline, ...fields))
    }),
  ))

test('no cell of a CSV export can become a formula', () => {
  fc.assert(
    fc.property(snapshots, fc.constantFrom('ENTITIES_CSV', 'TIMELINE_CSV'), (snapshot, format) => {
      for (const cell of parse(EXPORT_FORMATS[format].write(snapshot)).flat())
        assert.doesNotMatch(cell, /^\s*[=+@-]/)
    }),
  )
})

test("users' text makes no tag, link or extra row in a Markdown report", () => {
  fc.assert(
    fc.property(snapshots, (snapshot) => {
      const report = EXPORT_FORMATS.MARKDOWN.write(snapshot)
      assert.doesNotMatch(report.replaceAll('<br>', ''), /<|(?<!\\)\]\(|https?:\/\/|example\.com/)
      const rows = report.split('## Timeline\n\n')[1].split('\n\n')[0].split('\n')
      assert.equal(rows.length, snapshot.timeline.length + 2)
      for (const row of rows) assert.equal(row.replace(/\\./g, '').split('|').length, 6)
    }),
  )
})

test('a damaged file is read or refused, and its draft never points at what is not in it', () =>
  fc.assert(
    fc.asyncProperty(damagedFiles, async (file) => {
      const draft = await read(file).catch((error) =>
        assert.match(String(error.code), /^(?:BAD_USER_INPUT|LIMIT_EXCEEDED)$/, error),
      )
      if (!draft) return
      const keys = new Set(draft.entities.map(({ key }) => key))
      const used = [
        ...draft.relations.flatMap(({ from, to }) => [from, to]),
        ...draft.events.flatMap(({ entityKeys }) => entityKeys),
      ]
      assert.ok(used.every((key) => keys.has(key)))
      for (const { type, value } of draft.entities) assert.ok(normaliseIndicator(value, type))
    }),
    { numRuns: 1500 },
  ))
