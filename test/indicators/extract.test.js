import assert from 'node:assert/strict'
import { test } from 'node:test'
import { defang } from '#src/indicators/defang.js'
import { extractIndicators } from '#src/indicators/extract-indicators.js'

const HASH = '0f'.repeat(16)
const CASES = [
  ['(http://x.example.net/p?q=1).', 'http://x.example.net/p?q=1'],
  ['See http://example.com/a_(b), then stop.', 'http://example.com/a_(b)'],
  ['[http://example.com/a](http://example.org/b)', 'http://example.com/a', 'http://example.org/b'],
  ['https://example.com/a[the text]', 'https://example.com/a'],
  ['http://example.com/a,http://example.com/b', 'http://example.com/a', 'http://example.com/b'],
  ['hxxps[://]bad[.]example[.]com/x, 198.51.100[.]7:8080', 'https://bad.example.com/x', '198.51.100.7'],
  ['Mail a[at]example[.]com or b [at] example [dot] org.', 'a@example.com', 'b@example.org'],
  ['It fetched example.com/gate.php and 192.0.2.4/a.sh.', 'example.com/gate.php', '192.0.2.4/a.sh'],
  ['Block 192.0.2.0/24, 192.0.2.1-192.0.2.9.', '192.0.2.0/24', '192.0.2.1', '192.0.2.9'],
  ['From 2001:db8::1, [2001:db8::2]:443 and 2001:db8::3.', '2001:db8::1', '2001:db8::2', '2001:db8::3'],
  ['端末はevil.example.comに接続した。', 'evil.example.com'],
  ['Seen: Evil.Example.COM. And *.example.org', 'evil.example.com', 'example.org'],
  ['It beacons to example.support daily', 'example.support'],
  ['Seen: \x1b[1;32mbad.example.com\x1b[0m', 'bad.example.com'],
  ['* `example.email`', 'example.email'],
  [`md5:${HASH.toUpperCase()} ${HASH}.exe`, HASH, HASH],
  ['cve-2021-44228 by T1059.001', 'CVE-2021-44228', 'T1059.001'],
  ['Dropped C:\\Program Files\\Temp.NET\\a.exe, then ran it', 'C:\\Program Files\\Temp.NET\\a.exe'],
  ['Set HKCU\\Software\\Run.', 'HKEY_CURRENT_USER\\Software\\Run'],
  ['NIC 00:00:5e:00:53:01 at 12:30:45', '00:00:5e:00:53:01'],
  ['invoice.zip, setup.py, System.IO, user.name and 10.0.19041.1'],
  ['ASP.NET, Win32/Agent.CC, logger.info("x"), com.example.app, java.io, item.id and libc.so'],
  ['version 2.4.1.7, Chrome/120.1.2.3, v1.2.3.4, 1.3.6.1.4.1 and 7.0.1.2 and earlier'],
  ['On WebLogic 10.3.6.0 and OpenSSL 1.0.2.1, n.top is set by Example.com, Inc.'],
  ['_a.example.org_ and _dmarc.example.org', 'a.example.org', '_dmarc.example.org'],
  ['It ended.It was fine, e.g. std::add, face::bad and icon@2x.png'],
  [`0x${'ab'.repeat(20)} ${'1'.repeat(32)} ${'ab'.repeat(17)}`],
]

for (const [text, ...expected] of CASES) {
  test(`finds ${expected.length} in: ${text.slice(0, 60)}`, () => {
    assert.deepEqual(
      extractIndicators(text).map(({ value }) => value),
      expected,
    )
  })
}

test('offsets point at the text as it was written', () => {
  const text = 'First hxxp[://]a[.]example[.]com/x then 198.51.100[.]7:8080.'
  assert.deepEqual(
    extractIndicators(text).map(({ start, end, port }) => [text.slice(start, end), port]),
    [
      ['hxxp[://]a[.]example[.]com/x', undefined],
      ['198.51.100[.]7:8080', 8080],
    ],
  )
})

test('defanging changes network indicators alone, once', () => {
  const safe = defang('Get https://example.com/a.zip from 192.0.2.1, a@example.org or setup.py.')
  assert.equal(safe, 'Get hxxps[://]example[.]com/a.zip from 192[.]0[.]2[.]1, a[@]example[.]org or setup.py.')
  assert.equal(defang(safe), safe)
})
