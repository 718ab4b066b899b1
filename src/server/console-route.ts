import { readFile } from 'node:fs/promises'
import { CasemindError } from '../platform/errors.ts'
import { packageFile } from '../platform/package-root.ts'
import type { Route } from './http/route.ts'
import { pathOf } from './http/visitor-of.ts'

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/console.js', ['console.js', 'text/javascript']],
  ['/console.css', ['console.css', 'text/css']],
  ['/icon.svg', ['icon.svg', 'image/svg+xml']],
])

/** Nothing inline and nothing from elsewhere, so case text that ever became markup could neither run nor call out. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ')

export const consoleRoute: Route = async (request, response) => {
  const [file, type] = FILES.get(pathOf(request)) ?? []
  if (!file || (request.method !== 'GET' && request.method !== 'HEAD')) {
    throw new CasemindError(
      'NOT_FOUND',
      'Nothing is served here. The console is at /, and the API at /graphql.',
    )
  }
  const body = await readFile(packageFile(`console/dist/${file}`))
  response.writeHead(200, {
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
  })
  response.end(body)
}
