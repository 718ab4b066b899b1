import assert from 'node:assert/strict'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { parse, validate } from 'graphql'
import { schema } from '#src/app.js'
import { settings } from '#src/platform/config.js'
import { packageFile } from '#src/platform/package-root.js'

const pageNames = readdirSync(packageFile('docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)
const pages = new Map(
  ['README.md', ...pageNames].map((name) => [name, readFileSync(packageFile(name), 'utf8')]),
)

/** Each first group that a pattern finds, with the page that it is on. */
const found = (pattern) =>
  [...pages].flatMap(([page, text]) => [...text.matchAll(pattern)].map(([, match]) => [page, match]))

test('every GraphQL example is valid against the schema', () => {
  const examples = found(/```graphql\n(.*?)```/gs)
  assert.ok(examples.length > 10)
  const faults = examples.flatMap(([page, source]) =>
    validate(schema, parse(source)).map(({ message }) => `${page}: ${message}`),
  )
  assert.deepEqual(faults, [])
})

test('the configuration table lists every setting, with its default', () => {
  const rows = [...pages.get('docs/configuration.md').matchAll(/^\| `(\w+)` \| (?:`(.*?)`|[^`|][^|]*) \|/gm)]
  assert.deepEqual(
    Object.fromEntries(rows.map(([, name, fallback]) => [name, fallback])),
    Object.fromEntries(Object.values(settings).map(({ name, fallback }) => [name, fallback])),
  )
})

test('no page names a setting that does not exist', () => {
  const known = [
    ...Object.values(settings).map(({ name }) => name),
    'CASEMIND_URL',
    'CASEMIND_KEY',
    'CASEMIND_TENANT',
  ]
  assert.deepEqual(
    found(/\b(CASEMIND_[A-Z_]*[A-Z])\b/g).filter(([, name]) => !known.includes(name)),
    [],
  )
})

test('every link between pages leads somewhere, and the README lists every page', () => {
  const links = found(/\]\((?!https?:|#)([^)#]+)/g)
  assert.deepEqual(
    links.filter(([page, target]) => !existsSync(packageFile(join(dirname(page), target)))),
    [],
  )
  assert.deepEqual(
    pageNames.filter((name) => !pages.get('README.md').includes(`](${name})`)),
    [],
  )
})
