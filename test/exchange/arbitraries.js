import fc from 'fast-check'
import { EntityType, Tlp } from '#src/generated/prisma/enums.js'
import { matchKey, normaliseIndicator } from '#src/indicators/normalise-indicator.js'
import {
  bundle,
  bytesOf,
  indicator,
  MD5,
  mail,
  mispEvent,
  openIoc,
  stix,
  stixId,
  suricataAlert,
  workbook,
} from './files.js'

const octet = fc.integer({ min: 1, max: 254 })
const label = fc.stringMatching(/^[a-z][a-z0-9]{0,8}$/)
const hex = (length) => fc.stringMatching(new RegExp(`^[a-f][0-9a-f]{${length - 1}}$`))
const domain = fc
  .tuple(label, fc.constantFrom('com', 'net', 'org'))
  .map(([host, ending]) => `${host}.example.${ending}`)

/** Values in their canonical spelling, by type. */
export const SHAPED = {
  IPV4: octet.map((last) => `203.0.113.${last}`),
  IPV6: octet.map((last) => `2001:db8::${last.toString(16)}`),
  CIDR: fc.constantFrom('192.0.2.0/24', '2001:db8::/32'),
  DOMAIN: domain,
  URL: fc.tuple(domain, label).map(([host, path]) => `https://${host}/${path}?q=(A)`),
  EMAIL: fc.tuple(label, domain).map((parts) => parts.join('@')),
  MD5: hex(32),
  SHA1: hex(40),
  SHA256: hex(64),
  SHA512: hex(128),
  CVE: octet.map((number) => `CVE-2026-${1000 + number}`),
  ATTACK_TECHNIQUE: octet.map((number) => `T${1000 + number}.001`),
  MAC_ADDRESS: fc.constant('00:00:5e:00:53:01'),
}

const AWKWARD = [
  ...'=+-@\'",;|\\/[]()<>#*`&é😀 \t\n',
  '\r\n',
  'a',
  'B',
  '1',
  'http://example.com/',
  '://',
  'n/a',
  '="1"',
]
export const awkwardText = fc
  .array(fc.constantFrom(...AWKWARD), { minLength: 1, maxLength: 12 })
  .map((parts) => parts.join('').trim())
  .filter(Boolean)

const tlp = fc.constantFrom(...Object.values(Tlp))
const date = fc.date({ min: new Date('2001-01-01'), max: new Date('2099-01-01'), noInvalidDate: true })
const VALUES = { ...SHAPED, ASN: fc.constant('AS64500') }

const entity = fc.constantFrom(...Object.values(EntityType)).chain((type) =>
  fc.record({
    type: fc.constant(type),
    value: (VALUES[type] ?? awkwardText).map((raw) => normaliseIndicator(raw, type).value),
    tlp,
    threatScore: fc.option(fc.integer({ min: 0, max: 100 })),
    notes: fc.array(awkwardText, { maxLength: 1 }),
    tags: fc.uniqueArray(label, { maxLength: 2 }),
    firstSeenAt: fc.option(date),
  }),
)

const event = fc.record({
  occurredAt: date,
  description: awkwardText,
  tlp,
  confidence: fc.constantFrom(0, 0.5, 1),
})

export const snapshots = fc
  .tuple(
    fc.uniqueArray(entity, { selector: matchKey, minLength: 1, maxLength: 30 }),
    fc.array(event, { minLength: 1 }),
    awkwardText,
  )
  .map(([entities, events, title]) => {
    const record = (id) => ({
      id,
      origin: 'PERSON',
      createdAt: new Date('2026-01-01'),
      updatedAt: new Date('2026-01-02'),
    })
    return {
      investigation: {
        ...record('case'),
        caseNumber: 'CASE-1',
        title,
        summary: title,
        status: 'OPEN',
        severity: 'HIGH',
        tlp: 'CLEAR',
        tags: [],
      },
      entities: entities.map((fields, at) => ({ ...record(`entity${at}`), lastSeenAt: null, ...fields })),
      relations:
        entities.length > 1
          ? [{ ...record('relation'), fromId: 'entity0', toId: 'entity1', type: 'uses', tlp: 'RED' }]
          : [],
      timeline: events.map((fields, at) => ({
        ...record(`event${at}`),
        type: 'RESPONSE',
        entityIds: [],
        evidenceIds: [],
        ...fields,
      })),
      ...{ facts: [], evidence: [], hypotheses: [], actions: [], decisions: [] },
    }
  })

export const SEED_FILES = [
  `type,value,tlp,first seen,notes\nmd5,${MD5},RED,2026-03-04,"a, b"\nip,192.0.2.1:80,,03/24/2026,c`,
  'time;host;event\n24.03.2026 13:15;web-01;Contacted hxxp://example[.]com/a\n1774358100;web-02;Stopped',
  '# Report\nSee [this](https://example.org/a). It ran C:\\Temp\\a.exe and called 2001:db8::1, a[at]example.com.',
  '<html><body><h2>IOCs</h2><p>bad[.]example.com <a href="https://example.org">x</a></body></html>',
  'a.example.com\nb.example.com # note\n192.0.2.0/24',
  mail,
  openIoc,
  { Event: mispEvent },
  suricataAlert,
  bundle(
    indicator(1, "[file:hashes.'MD5' IN ('a') AND url:value = 'http://example.com/\\'']"),
    stix('malware', 1, { name: 'Heron' }),
    stix('relationship', 1, { source_ref: stixId('indicator', 1), target_ref: stixId('malware', 1) }),
    stix('sighting', 1, { sighting_of_ref: stixId('malware', 1), first_seen: '2026-03-04T10:00:00Z' }),
  ),
  workbook({
    Sheet: [
      ['when', 'event'],
      [{ days: 46105.5 }, 'Logged in'],
    ],
  }),
]

const edit = fc.tuple(
  fc.nat(),
  fc.nat(12),
  fc.oneof(fc.uint8Array({ maxLength: 3 }), awkwardText.map(bytesOf)),
)
const splice = (bytes, [at, cut, insert]) => {
  const start = at % (bytes.length + 1)
  return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + cut)])
}

/** Swaps the nth value in a document, so that the file stays JSON and reaches its reader. */
function replaced(document, [at, value]) {
  let left = at
  return JSON.parse(JSON.stringify(document, (key, inner) => (key && left-- === 0 ? value : inner)))
}

const documents = SEED_FILES.filter((file) => Object.getPrototypeOf(file) === Object.prototype)

export const damagedFiles = fc.oneof(
  fc
    .tuple(fc.constantFrom(...SEED_FILES.map(bytesOf)), fc.array(edit, { maxLength: 6 }))
    .map(([bytes, edits]) => edits.reduce(splice, bytes)),
  fc
    .tuple(
      fc.constantFrom(...documents),
      fc.array(fc.tuple(fc.nat(70), fc.jsonValue({ maxDepth: 2 })), { maxLength: 4 }),
    )
    .map(([document, swaps]) => bytesOf(swaps.reduce(replaced, document))),
)
