// Looks for files that crash the readers, or take them more than linear time.
// Usage: node scripts/fuzz-import.mjs [damaged files = 20000] [seed = 1]
import fc from 'fast-check'
import { CasemindError } from '#src/platform/errors.js'
import { damagedFiles, SEED_FILES } from '../test/exchange/arbitraries.js'
import { bytesOf, read } from '../test/exchange/files.js'

const [runs = 20_000, seed = 1] = process.argv.slice(2).map(Number)
const SMALL = 8_000
const GROWTH = 8
/** Quadratic work would grow 64 times. The margin is for garbage collection and compilation. */
const MOST_GROWTH = 3 * GROWTH
const NOISE_MS = 40
const RUNS = [
  ...' \n\t.,;:-/\\@\'"([{<|#`a1é',
  'a.',
  '1.',
  'a:',
  'a-',
  'a@',
  'a ',
  ' \n',
  '[.]',
  'C:\\',
  'http://',
  'http://a/(',
  '<a ',
  "' ",
  'tlp ',
  'a.com ',
  '1.1.1.1,',
]

async function cpuMs(file) {
  const before = process.cpuUsage()
  await read(file).catch((error) => {
    if (!(error instanceof CasemindError)) throw error
  })
  return process.cpuUsage(before).user / 1000
}

await fc.assert(
  fc.asyncProperty(damagedFiles, async (file) => void (await cpuMs(file))),
  { numRuns: runs, seed },
)
console.log(`${runs} damaged files: each was read or refused`)

// A long run of one motif, put anywhere in a sound file, is what makes a pattern backtrack.
const places = fc.tuple(fc.constantFrom(...SEED_FILES.map(bytesOf)), fc.nat(), fc.constantFrom(...RUNS))
const trials = fc.sample(places, { numRuns: Math.ceil(runs / 10), seed })
let slow = 0
for (const [bytes, position, motif] of trials) {
  const at = position % bytes.length
  const pumped = (length) =>
    Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(motif.repeat(length / motif.length)),
      bytes.subarray(at),
    ])
  const outgrows = async (length) => {
    const large = await cpuMs(pumped(length * GROWTH))
    return large > NOISE_MS && large > MOST_GROWTH * (await cpuMs(pumped(length)))
  }
  // A file that outgrows the sample that detects its format can change readers, so check a larger scale too.
  if (!((await outgrows(SMALL)) && (await outgrows(GROWTH * SMALL)))) continue
  slow++
  console.log(
    `Worse than linear: ${JSON.stringify(motif)} after ${JSON.stringify(bytes.toString('utf8', Math.max(0, at - 40), at))}`,
  )
}
console.log(`${trials.length} pumped files: ${slow} took worse than linear time`)
process.exitCode = slow ? 1 : 0
