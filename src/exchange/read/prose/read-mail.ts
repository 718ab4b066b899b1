import { createHash } from 'node:crypto'
import PostalMime, { type Address } from 'postal-mime'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import type { ReadOptions } from '../draft.ts'
import type { DraftBuilder } from '../draft-builder.ts'
import { MAX_JSON_DEPTH, unreadable } from '../limits.ts'
import { parseTime } from '../parse-time.ts'
import { htmlToText } from './html-to-text.ts'
import { readProse } from './read-prose.ts'

/** The other headers hold message ids, which look like mailboxes, and the recipient's own relays. */
const TELLING_HEADERS = /^(?:return-path|x-originating-ip|x-sender-ip)$/

const headOf = (text: string) =>
  text
    .trimStart()
    .slice(0, 65_536)
    .split(/\r?\n\r?\n|\r\r/, 1)[0] ?? ''

export function isMail(text: string) {
  const head = headOf(text)
  return (
    /^(?:From |[\w-]+:)/.test(head) && /^from:.*@/im.test(head) && /^(?:to|subject|date|sent):/im.test(head)
  )
}

const mailboxes = (addresses: (Address | undefined)[]) =>
  addresses.flatMap((address) => address?.group ?? address ?? []).map(({ address }) => address)

/** A saved message, or one that was pasted with its headers. */
export async function readMail(text: string, { filename, timeZone }: ReadOptions, draft: DraftBuilder) {
  const message = text.trimStart().replace(/\r(?!\n)/g, '\n')
  const mail = await PostalMime.parse(message, { maxNestingDepth: MAX_JSON_DEPTH }).catch(() => {
    throw unreadable('The mail has too many parts or headers, or nests them too deeply, to be read.')
  })
  const { from, replyTo = [], to = [], cc = [], subject = '', headers } = mail
  const readable = [
    ...mailboxes([from, ...replyTo, ...to, ...cc]),
    ...headers.filter(({ key }) => TELLING_HEADERS.test(key)).map(({ value }) => value),
    // The last Received header is the first hop, which names the sender's machine.
    headers.findLast(({ key }) => key === 'received')?.value.split(/\bby\b/, 1)[0],
    subject,
    mail.text,
    mail.html && htmlToText(mail.html),
  ]
  // Pasted mail is not MIME: its body may follow the headers with no empty line between.
  const isMime = headers.some(({ key }) => /^(?:mime-version|content-type|message-id|received)$/.test(key))
  const prose = { text: isMime ? readable.join('\n') : text, original: text, source: filename }
  const { evidence, entityKeys, tlp } = readProse({ ...prose, type: 'EMAIL' }, draft)

  for (const [at, { filename: name, content, disposition }] of mail.attachments.entries()) {
    if (disposition === 'inline' && !name) continue
    const where = { location: `attachment ${at + 1}`, tlp }
    const value = createHash('sha256')
      .update(typeof content === 'string' ? content : new Uint8Array(content))
      .digest('hex')
    const named = normaliseIndicator(name ?? '', 'FILE_NAME')
    const keys = [
      draft.entity({ type: 'SHA256', value }, where),
      ...(named ? [draft.entity(named, where)] : []),
    ]
    draft.relateAll(keys, where)
    entityKeys.push(...keys)
    draft.warn(where.location, 'The attachment was hashed and not opened. It is kept in the evidence.')
  }

  if (subject) draft.subject = { title: subject, tlp }
  const sent = parseTime(headers.find(({ key }) => key === 'date')?.value ?? '', 'YMD', timeZone ?? 'utc')
  if (!sent || (sent.zoneless && !timeZone)) {
    const why = sent ? 'names no time zone, and `timeZone` is not set' : 'is missing or is not a time'
    return draft.warn('Date header', `It ${why}, so the mail is not on the timeline.`)
  }
  const description = `Mail from ${from?.address ?? 'an unknown sender'}: ${subject}`
  const key = `mail ${mail.messageId} ${sent.at.toISOString()} ${description}`
  draft.event({
    key,
    occurredAt: sent.at,
    type: 'OBSERVATION',
    description,
    entityKeys,
    evidence,
    tlp,
    location: 'Date header',
  })
}
