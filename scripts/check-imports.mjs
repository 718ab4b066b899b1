// Fails when an import in src points up the list of layers, or closes a circle.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'

const LAYERS = [
  'cli',
  'testing',
  'index.ts',
  'app.ts',
  'server',
  'agent',
  'privacy',
  'exchange',
  'context',
  'conversations',
  'memory',
  'investigations',
  'recall',
  'access',
  'journal',
  'indicators',
  'models',
  'graphql',
  'platform',
  'generated',
]

const root = process.argv[2] ?? 'src'
const layerOf = (file) => LAYERS.indexOf(file.split('/')[0])

const importsOf = new Map(
  readdirSync(root, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !file.startsWith('generated/'))
    .map((file) => {
      const specifiers = readFileSync(`${root}/${file}`, 'utf8').matchAll(
        /(?:from|import)\s*\(?\s*'(\.[^']+)'/g,
      )
      return [file, [...specifiers].map(([, specifier]) => posix.join(posix.dirname(file), specifier))]
    }),
)

const problems = []
for (const [file, imports] of importsOf) {
  if (layerOf(file) < 0) problems.push(`${file} is in no layer`)
  for (const target of imports.filter((each) => layerOf(each) < layerOf(file))) {
    problems.push(`${file} imports ${target}, which is above it`)
  }
}

const done = new Set()
function visit(file, trail) {
  if (trail.includes(file))
    problems.push(`a circle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`)
  else if (!done.has(file)) {
    for (const target of new Set(importsOf.get(file))) visit(target, [...trail, file])
    done.add(file)
  }
}
for (const file of importsOf.keys()) visit(file, [])

console.log(problems.length ? problems.join('\n') : `The imports of ${importsOf.size} files point down.`)
process.exitCode = problems.length ? 1 : 0
