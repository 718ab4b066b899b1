import { extractIndicators } from './extract-indicators.ts'
import { isNetworkType } from './normalise-indicator.ts'
import { refang } from './refang.ts'

/** Makes one address, domain, URL or mailbox unclickable. `refang` undoes it. */
export function defangValue(value: string) {
  const [, scheme = '', host = '', rest = ''] = /^([a-z0-9+.-]+:\/\/)?([^/]*)(.*)$/is.exec(value) ?? []
  const safeScheme = scheme.replace(/^http/i, 'hxxp').replace('://', '[://]')
  const safeHost = /[.@]/.test(host) ? host.replace(/[.@]/g, '[$&]') : host.replace(':', '[:]')
  return (
    safeScheme +
    safeHost +
    rest.replace(/:\/\/([^/]*)/g, (_, inner: string) => `[://]${inner.replaceAll('.', '[.]')}`)
  )
}

/** Defangs every network indicator in a text, and leaves the rest as it is. */
export function defang(text: string) {
  let safe = ''
  let read = 0
  for (const { type, start, end } of extractIndicators(text)) {
    if (!isNetworkType(type)) continue
    safe += text.slice(read, start) + defangValue(refang(text.slice(start, end)))
    read = end
  }
  return safe + text.slice(read)
}
