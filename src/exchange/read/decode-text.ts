import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { badInput } from '../../platform/errors.ts'
import type { DraftBuilder } from './draft-builder.ts'
import { unreadable } from './limits.ts'

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
]

const BINARY_FORMATS: [hex: string, advice: string][] = [
  ['255044462d', 'A PDF cannot be imported. Save it as text, or paste its text, and import that.'],
  [
    'd0cf11e0',
    'An .xls, .doc or .msg file, or one with a password, cannot be imported. Save it as .xlsx, .docx or .eml.',
  ],
]

const DECLARED = /<\?xml[^>]{0,100}encoding=["']([\w-]+)|<meta[^>]{0,200}charset=["']?([\w-]+)/i

/** The one place where a file's bytes become text. */
export function decodeText(bytes: Buffer, stated: string | undefined, draft: DraftBuilder) {
  const start = bytes.toString('hex', 0, 8)
  const advice = BINARY_FORMATS.find(([hex]) => start.startsWith(hex))?.[1]
  if (advice) throw unreadable(advice)
  if (stated && !iconv.encodingExists(stated)) {
    throw badInput('encoding', 'is not a known encoding. Use a name such as windows-1251 or shift_jis.')
  }
  const marked = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex))?.[1]
  const text = iconv.decode(bytes, marked ?? stated ?? unmarkedEncoding(bytes, draft))
  const sample = text.slice(0, 4096)
  const controls = sample.match(/[^\P{Cc}\s\x85]/gu)?.length ?? 0
  if (controls > 4 + sample.length / 25)
    throw unreadable('The file is binary, and of no format that can be imported.')
  // Files that were joined end to end have a byte order mark at each seam, and DOS ended files with ^Z.
  const whole = text.replace(/^\ufeff+/gm, '')
  return whole.endsWith('\x1a') ? whole.slice(0, -1) : whole
}

function unmarkedEncoding(bytes: Buffer, draft: DraftBuilder) {
  const sample = bytes.subarray(0, 4096)
  const zerosAt = (parity: number) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length
  if (zerosAt(1) > sample.length / 6 && zerosAt(1) > 4 * zerosAt(0)) return 'utf-16le'
  if (zerosAt(0) > sample.length / 6 && zerosAt(0) > 4 * zerosAt(1)) return 'utf-16be'
  if (isUtf8(bytes)) return 'utf-8'
  const asUtf8 = bytes.toString('utf8', 0, 2 ** 20)
  const strays = asUtf8.match(/\ufffd/g)?.length ?? 0
  if ((asUtf8.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) > 2 * strays) {
    draft.warn(null, 'The file is UTF-8 with a few bytes that are not. Each of those was read as \ufffd.')
    return 'utf-8'
  }
  const [, inXml, inHtml] = DECLARED.exec(sample.toString('latin1')) ?? []
  const declared = inXml ?? inHtml
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) return declared
  draft.warn(
    null,
    'The file is not Unicode, and was read as Windows-1252. If its letters look wrong, set `encoding`.',
  )
  return 'windows-1252'
}
