import assert from 'node:assert/strict'
import { test } from 'node:test'
import { matchKey, normaliseIndicator } from '#src/indicators/normalise-indicator.js'

const keyOf = (raw, type) => matchKey(normaliseIndicator(raw, type))

const DETECTED = [
  ['AB'.repeat(16), 'MD5', 'ab'.repeat(16)],
  ['C1'.repeat(20), 'SHA1', 'c1'.repeat(20)],
  ['d2'.repeat(32), 'SHA256'],
  ['e3'.repeat(64), 'SHA512'],
  [' 192.000.002.010 ', 'IPV4', '192.0.2.10'],
  ['192.0.2.1/32', 'IPV4', '192.0.2.1'],
  ['192.0.2.77/24', 'CIDR', '192.0.2.0/24'],
  ['2001:DB8:0:0:0:0:0:1/48', 'CIDR', '2001:db8::/48'],
  ['2001:0DB8:0000:0000:0000:0000:0000:0001', 'IPV6', '2001:db8::1'],
  ['Evil.example.com.', 'DOMAIN', 'evil.example.com'],
  ['*.example.org', 'DOMAIN', 'example.org'],
  ['bücher.example', 'DOMAIN', 'xn--bcher-kva.example'],
  ['bad (dot) example (dot) com', 'DOMAIN', 'bad.example.com'],
  ['bad\\[.\\]example.com', 'DOMAIN', 'bad.example.com'],
  ['example[.]zip', 'DOMAIN', 'example.zip'],
  ['hxxps[://]bad[.]example[.]com/x', 'URL', 'https://bad.example.com/x'],
  ['HTTP://Example.COM:80', 'URL', 'http://example.com/'],
  ['http://example.com/a/../../etc/passwd', 'URL'],
  ['example.com/gate.php', 'URL'],
  ['a[at]example[.]com', 'EMAIL', 'a@example.com'],
  ['Accounts <Pay@Example.com>', 'EMAIL', 'pay@example.com'],
  ['cve-2021-44228', 'CVE', 'CVE-2021-44228'],
  ['t1059.001', 'ATTACK_TECHNIQUE', 'T1059.001'],
  ['00-00-5E-00-53-01', 'MAC_ADDRESS', '00:00:5e:00:53:01'],
  ['as64500', 'ASN', 'AS64500'],
  ['HKLM\\Software\\Run', 'REGISTRY_KEY', 'HKEY_LOCAL_MACHINE\\Software\\Run'],
  ['%TEMP%\\a.exe', 'FILE_PATH'],
  ['/tmp/.x/run', 'FILE_PATH'],
  ['invoice.zip', 'FILE_NAME'],
  ['setup.py', 'FILE_NAME'],
  ['System.IO', 'OTHER'],
  ['user.name', 'OTHER'],
  ['10.0.19041.1', 'OTHER'],
  ['web-01', 'OTHER'],
]

for (const [raw, type, value = raw] of DETECTED) {
  test(`${raw.slice(0, 50)} is detected as ${type}`, () => {
    assert.deepEqual(normaliseIndicator(raw), { type, value })
  })
}

test('a port is kept beside the value', () => {
  assert.deepEqual(normaliseIndicator('198.51.100[.]7:8080'), {
    type: 'IPV4',
    value: '198.51.100.7',
    port: 8080,
  })
  assert.deepEqual(normaliseIndicator('[2001:db8::1]:443'), { type: 'IPV6', value: '2001:db8::1', port: 443 })
})

test('a value that is not of the stated type is refused', () => {
  const wrong = {
    IPV4: '192.0.2.256',
    MD5: 'abc',
    DOMAIN: '192.0.2.1',
    URL: 'no url',
    CIDR: '192.0.2.0/33',
    HOST: ' ',
  }
  for (const [type, raw] of Object.entries(wrong))
    assert.equal(normaliseIndicator(raw, type), undefined, type)
})

test('letter case separates values only where the system they come from does', () => {
  assert.notEqual(keyOf('http://example.com/A'), keyOf('http://example.com/a'))
  assert.notEqual(keyOf('/tmp/A'), keyOf('/tmp/a'))
  assert.equal(keyOf('C:\\Temp\\A.exe'), keyOf('c:\\temp\\a.EXE'))
  assert.equal(keyOf('Emotet', 'MALWARE'), keyOf('EMOTET', 'MALWARE'))
  assert.notEqual(keyOf('Emotet', 'MALWARE'), keyOf('Emotet', 'CAMPAIGN'))
})
