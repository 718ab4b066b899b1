// Small files of each shape, built in memory. All addresses are reserved for documentation.
import { strToU8, zipSync } from 'fflate'
import { readFile } from '#src/exchange/read/read-file.js'

export const MD5 = '0a'.repeat(16)
export const SHA1 = '1b'.repeat(20)
export const SHA256 = '2c'.repeat(32)

export const TLP_IDS = {
  white: 'marking-definition--613f2e26-407d-48c7-9eca-b8e91df99dc9',
  green: 'marking-definition--34098fce-860f-48ae-8e50-ebd3cc5e41da',
  red: 'marking-definition--5e57c739-391a-4eb3-b6be-7d15ca92d5ed',
  amberStrict: 'marking-definition--939a9414-2ddd-4d32-a0cd-375ea402b003',
}

export const bytesOf = (file) =>
  file instanceof Uint8Array
    ? Buffer.from(file)
    : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file, null, 1))

export const read = (file, options) => readFile(bytesOf(file), options)

/** `TYPE value` for each entity, sorted. */
export const listed = ({ entities }) => entities.map(({ type, value }) => `${type} ${value}`).sort()

export const entityIn = ({ entities }, wanted) => entities.find(({ value }) => value === wanted)

export const stixId = (type, number) => `${type}--00000000-0000-4000-8000-${String(number).padStart(12, '0')}`

export const stix = (type, number, properties) => ({
  type,
  spec_version: '2.1',
  id: stixId(type, number),
  ...properties,
})

export const indicator = (number, pattern, properties) =>
  stix('indicator', number, { pattern, pattern_type: 'stix', ...properties })

export const bundle = (...objects) => ({ type: 'bundle', id: stixId('bundle', 1), objects })

export const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])))

/** A workbook whose text cells are shared strings. A cell `{ days }` is a number shown as a date. */
export function workbook(sheets, afterRows = '') {
  const strings = []
  const cell = (value, column, row) => {
    const at = `r="${String.fromCharCode(65 + column)}${row}"`
    if (value === '') return ''
    if (typeof value === 'string') return `<c ${at} t="s"><v>${strings.push(value) - 1}</v></c>`
    return value.days ? `<c ${at} s="1"><v>${value.days}</v></c>` : `<c ${at}><v>${value}</v></c>`
  }
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, at) => `<row r="${at + 1}">${cells.map((value, column) => cell(value, column, at + 1)).join('')}</row>`).join('')}</sheetData>${afterRows}</worksheet>`
  const names = Object.keys(sheets)
  return zip({
    ...Object.fromEntries(names.map((name, at) => [`xl/worksheets/sheet${at}.xml`, sheet(sheets[name])])),
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/sheet${at}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
  })
}

export const suricataAlert = {
  timestamp: '2026-03-04T11:15:00.123456+0100',
  flow_id: 1,
  event_type: 'alert',
  src_ip: '192.0.2.10',
  dest_ip: '203.0.113.5',
  alert: { signature: 'Beacon to a known server', category: 'Trojan activity', severity: 1 },
  http: { hostname: 'c2.example.net', url: '/gate.php' },
}

export const mispEvent = {
  info: 'Invoice lure',
  threat_level_id: '1',
  Tag: [{ name: 'tlp:green' }, { name: 'phishing' }, { name: 'misp-galaxy:threat-actor="Grey Heron"' }],
  Attribute: [
    { uuid: 'a1', type: 'ip-dst|port', value: '203.0.113.5|8443', comment: 'Panel' },
    { uuid: 'a2', type: 'filename|sha256', value: `invoice.zip|${SHA256}`, Tag: [{ name: 'tlp:red' }] },
    { uuid: 'a3', type: 'hostname', value: 'Mail.Example.com', Tag: [{ name: 'tlp:white' }] },
    { uuid: 'a4', type: 'link', value: 'https://blog.example.org/post' },
    { uuid: 'a5', type: 'md5', value: 'not a hash' },
    { uuid: 'a6', type: 'domain', value: 'gone.example.com', deleted: true },
  ],
  Object: [
    {
      uuid: 'o1',
      name: 'file',
      Attribute: [
        {
          type: 'sha1',
          object_relation: 'sha1',
          value: SHA1,
          Sighting: [{ type: '0', date_sighting: '1772619300' }],
        },
        { type: 'size-in-bytes', object_relation: 'size-in-bytes', value: 512 },
      ],
      ObjectReference: [{ referenced_uuid: 'a1', relationship_type: 'connects-to' }],
    },
  ],
}

export const openIoc = `<?xml version="1.0"?>
<OpenIOC xmlns="http://openioc.org/schemas/OpenIOC_1.1"><metadata><short_description>Loader</short_description></metadata>
<criteria><Indicator operator="OR">
<IndicatorItem id="1" condition="is"><Context search="FileItem/Md5sum"/><Content type="md5">${MD5}</Content></IndicatorItem>
<IndicatorItem id="2" condition="contains"><Context search="Network/DNS"/><Content>c2.example.net</Content></IndicatorItem>
<IndicatorItem id="3" condition="is" negate="true"><Context search="FileItem/FileName"/><Content>good.exe</Content></IndicatorItem>
<IndicatorItem id="4" condition="is"><Context search="FileItem/SizeInBytes"/><Content>512</Content></IndicatorItem>
<IndicatorItem id="5" condition="is"><Context search="PortItem/remoteIP"/><Content>203.0.113.5</Content></IndicatorItem>
</Indicator></criteria></OpenIOC>`

export const mail = `Received: from relay.example.net ([198.51.100.9]) by mx.example.org; Wed, 4 Mar 2026 10:15:01 +0000
Message-ID: <abc@relay.example.net>
From: Accounts <pay@example.net>
To: staff@example.org
Subject: =?utf-8?q?Rechnung_f=C3=A4llig?=
Date: Wed, 4 Mar 2026 11:15:00 +0100
Content-Type: multipart/mixed; boundary=cut

--cut
Content-Type: text/html
Content-Transfer-Encoding: quoted-printable

<p>See <a href=3D"https://login.example.net/p=
ay">the report</a></p>
--cut
Content-Disposition: attachment; filename="invoice.zip"
Content-Type: application/zip
Content-Transfer-Encoding: base64

YWJj
--cut--
`
