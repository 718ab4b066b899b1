import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  bundle,
  entityIn,
  indicator,
  listed,
  MD5,
  mispEvent,
  read,
  SHA1,
  SHA256,
  stix,
  stixId,
  TLP_IDS,
} from './files.js'

const relationship = (number, source_ref, relationship_type, target_ref) =>
  stix('relationship', number, { source_ref, relationship_type, target_ref })
const relationsOf = ({ relations }) => relations.map(({ from, type, to }) => `${from} ${type} ${to}`)

const PATTERNS = [
  ["[domain-name:value='bad.example.com']", 'DOMAIN bad.example.com'],
  ["[domain-name:value = '192.0.2.1']", 'IPV4 192.0.2.1'],
  [`[file:hashes.'SHA-256' = '${SHA256}' OR file:hashes.md5 = '${MD5}']`, `MD5 ${MD5}`, `SHA256 ${SHA256}`],
  ["[ipv4-addr:value IN ('192.0.2.1', '192.0.2.2/32')]", 'IPV4 192.0.2.1', 'IPV4 192.0.2.2'],
  ["[ipv4-addr:value ISSUBSET '192.0.2.0/24' AND ipv4-addr:value != '192.0.2.1']", 'CIDR 192.0.2.0/24'],
  [
    "[network-traffic:dst_ref.type = 'ipv4-addr' AND network-traffic:dst_ref.value = '192.0.2.1' AND network-traffic:dst_port = 443]",
    'IPV4 192.0.2.1',
  ],
  [
    "([file:name = 'it\\'s ] OR.exe'] FOLLOWEDBY [windows-registry-key:key = 'HKLM\\\\Run']) WITHIN 60 SECONDS START t'2026-01-01T00:00:00Z' STOP t'2027-01-01T00:00:00Z'",
    "FILE_NAME it's ] OR.exe",
    'REGISTRY_KEY HKEY_LOCAL_MACHINE\\Run',
  ],
  [
    "[domain-name:resolves_to_refs[*].value = '192.0.2.1' AND domain-name:value NOT IN ('example.com')]",
    'IPV4 192.0.2.1',
  ],
  ["[app:id = 'com.example.spy']", 'OTHER com.example.spy'],
  ["[url:value MATCHES '^a.+']", "OTHER [url:value MATCHES '^a.+']"],
]

for (const [pattern, ...expected] of PATTERNS) {
  test(`reads the pattern ${pattern.slice(0, 70)}`, async () => {
    assert.deepEqual(listed(await read(bundle(indicator(1, pattern)))), expected)
  })
}

test('reads named objects, observables, relationships and sightings', async () => {
  const draft = await read(
    bundle(
      relationship(1, stixId('indicator', 1), 'indicates', stixId('malware', 1)),
      relationship(2, stixId('course-of-action', 1), 'mitigates', stixId('malware', 1)),
      relationship(3, stixId('malware', 1), 'uses', stixId('tool', 404)),
      indicator(1, "[url:value = 'http://example.com/a']"),
      stix('malware', 1, { name: 'Heron', aliases: ['Egret'] }),
      stix('attack-pattern', 1, {
        name: 'Phishing',
        external_references: [{ source_name: 'mitre-attack', external_id: 'T1566' }],
      }),
      stix('course-of-action', 1, { name: 'Block macros', description: 'By policy.' }),
      stix('domain-name', 1, { value: 'example.com', resolves_to_refs: [stixId('ipv4-addr', 1)] }),
      stix('ipv4-addr', 1, { value: '192.0.2.1' }),
      stix('sighting', 1, {
        sighting_of_ref: stixId('malware', 1),
        first_seen: '2026-03-04T10:00:00Z',
        count: 3,
      }),
      indicator(2, 'rule a { condition: true }', { pattern_type: 'yara' }),
      indicator(3, "[url:value = 'http://example.com/old']", { revoked: true }),
      stix('x-unknown', 1),
    ),
  )
  assert.deepEqual(listed(draft), [
    'ATTACK_TECHNIQUE T1566',
    'DOMAIN example.com',
    'IPV4 192.0.2.1',
    'MALWARE Heron',
    'URL http://example.com/a',
  ])
  assert.deepEqual(relationsOf(draft), [
    'URL:http://example.com/a indicates MALWARE:heron',
    'DOMAIN:example.com resolves-to IPV4:192.0.2.1',
  ])
  assert.deepEqual(entityIn(draft, 'Heron').notes, ['Also known as: Egret', 'Block macros mitigates Heron'])
  assert.deepEqual(
    draft.events.map(({ description, occurredAt }) => [description, occurredAt.toISOString()]),
    [['Sighted: Heron (3 times)', '2026-03-04T10:00:00.000Z']],
  )
  assert.deepEqual(
    draft.evidence.map(({ content }) => content),
    ['Block macros\n\nBy policy.', 'rule a { condition: true }'],
  )
  assert.deepEqual(
    draft.warnings.map(({ location }) => location),
    [stixId('indicator', 2), stixId('indicator', 3), stixId('x-unknown', 1), stixId('relationship', 3)],
  )
})

test('reads the observables inside a STIX 2.0 observation', async () => {
  const objects = { 0: { type: 'file', name: 'a.exe', hashes: { 'SHA-1': SHA1 } } }
  const observation = {
    type: 'observed-data',
    id: stixId('observed-data', 1),
    first_observed: '2026-03-04T10:00:00Z',
    objects,
  }
  const draft = await read({ ...bundle(observation), spec_version: '2.0' })
  assert.deepEqual(listed(draft), ['FILE_NAME a.exe', `SHA1 ${SHA1}`])
  assert.equal(draft.events[0].entityKeys.length, 2)
})

const own = stixId('marking-definition', 1)
const MARKINGS = [
  ["RED's standard id with no definition", { object_marking_refs: [TLP_IDS.red] }, 'RED'],
  [
    "WHITE's id named CLEAR",
    { object_marking_refs: [TLP_IDS.white] },
    'CLEAR',
    { id: TLP_IDS.white, name: 'TLP:CLEAR', definition: { tlp: 'clear' } },
  ],
  ['a TLP 2.0 id', { object_marking_refs: [TLP_IDS.amberStrict] }, 'AMBER_STRICT'],
  [
    "a producer's own TLP 2.0 definition",
    { object_marking_refs: [own] },
    'GREEN',
    { id: own, extensions: { x: { tlp_2_0: 'green' } } },
  ],
  [
    'a definition that would lower a standard id',
    { object_marking_refs: [TLP_IDS.red] },
    'RED',
    { id: TLP_IDS.red, name: 'TLP:GREEN' },
  ],
  [
    'a granular marking',
    {
      object_marking_refs: [TLP_IDS.green],
      granular_markings: [{ marking_ref: TLP_IDS.red, selectors: ['name'] }],
    },
    'RED',
  ],
]

for (const [name, marked, tlp, definition] of MARKINGS) {
  test(`understands ${name}`, async () => {
    const definitions = definition ? [{ type: 'marking-definition', ...definition }] : []
    const { entities, warnings } = await read(
      bundle(stix('malware', 1, { name: 'Heron', ...marked }), ...definitions),
    )
    assert.deepEqual([entities[0].tlp, warnings], [tlp, []])
  })
}

test('imports an indicator with a dangling author and no pattern_type, with warnings', async () => {
  const draft = await read(
    bundle(
      indicator(1, "[ipv4-addr:value = '192.0.2.1']", {
        pattern_type: undefined,
        created_by_ref: stixId('identity', 9),
      }),
    ),
  )
  assert.deepEqual(listed(draft), ['IPV4 192.0.2.1'])
  assert.match(draft.warnings.map(({ message }) => message).join(), /created_by_ref.*pattern_type/)
})

test('an ATT&CK bundle becomes knowledge', async () => {
  const entry = (type, number, name, external_id, more) =>
    stix(type, number, {
      name,
      description: `About ${name}. (Citation: A Book)`,
      external_references: [{ source_name: 'mitre-attack', external_id }],
      ...more,
    })
  const draft = await read(
    bundle(
      entry('attack-pattern', 1, 'Phishing', 'T1566'),
      entry('attack-pattern', 2, 'Old', 'T1000', { x_mitre_deprecated: true }),
      entry('intrusion-set', 1, 'Grey Heron', 'G9999'),
      relationship(1, stixId('intrusion-set', 1), 'uses', stixId('attack-pattern', 1)),
    ),
  )
  assert.deepEqual([draft.format, draft.entities], ['ATTACK', []])
  assert.deepEqual(
    draft.knowledge.map(({ title, content }) => [title, content]),
    [
      ['T1566 Phishing', 'About Phishing.'],
      ['G9999 Grey Heron', 'About Grey Heron.\n\nuses: T1566 Phishing'],
    ],
  )
  assert.deepEqual(
    draft.warnings.map(({ location }) => location),
    [stixId('attack-pattern', 2)],
  )
})

const WRAPPERS = {
  bare: mispEvent,
  'in a Markdown fence': `\`\`\`json\n// From the portal\n${JSON.stringify(mispEvent)}\n\`\`\`\n`,
  'under Event': { Event: mispEvent },
  'in a response': { response: [{ Event: mispEvent }] },
}

for (const [name, file] of Object.entries(WRAPPERS)) {
  test(`reads a MISP event that is ${name}`, async () => {
    const draft = await read(file)
    assert.deepEqual(
      draft.entities.map(({ type, value, tlp }) => `${type} ${value} ${tlp}`),
      [
        'THREAT_ACTOR Grey Heron GREEN',
        'IPV4 203.0.113.5 GREEN',
        'FILE_NAME invoice.zip RED',
        `SHA256 ${SHA256} RED`,
        'DOMAIN mail.example.com GREEN',
        `SHA1 ${SHA1} GREEN`,
      ],
    )
    const { notes, tags } = entityIn(draft, '203.0.113.5')
    assert.deepEqual([notes, tags], [['Panel', 'port: 8443'], ['phishing']])
    assert.deepEqual(entityIn(draft, SHA1).notes, ['size-in-bytes: 512'])
    assert.ok(relationsOf(draft).includes(`SHA1:${SHA1} connects-to IPV4:203.0.113.5`))
    assert.match(draft.evidence[0].content, /Invoice lure.*link: https:\/\/blog/s)
    assert.equal(draft.events[0].occurredAt.toISOString(), '2026-03-04T10:15:00.000Z')
    assert.deepEqual(
      draft.warnings.map(({ location }) => location),
      ['attribute a5', 'attribute a6'],
    )
  })
}

test('reads a JSON feed of indicators as a table', async () => {
  const draft = await read({ indicators: [{ indicator: MD5, type: 'FileHash-MD5', description: 'Loader' }] })
  assert.deepEqual([listed(draft), draft.entities[0].notes], [[`MD5 ${MD5}`], ['Loader']])
  assert.deepEqual(listed(await read(['192.0.2.1', 'example.com'])), ['DOMAIN example.com', 'IPV4 192.0.2.1'])
})
