import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { z } from 'zod'

/** A file that ships with the package, by its path from the package's root. */
export const packageFile = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url))

export const packageVersion = () =>
  z.object({ version: z.string() }).parse(JSON.parse(readFileSync(packageFile('package.json'), 'utf8')))
    .version
