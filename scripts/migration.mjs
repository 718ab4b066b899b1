// With a name, writes a migration for what prisma/schema has gained since the last commit. Without one,
// checks that the migrations build the same tables, indexes, keys and enums as prisma/schema does.
// It uses Prisma's WebAssembly engine, since the CLI's own is downloaded from outside the npm registry.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PrismaPg } from '@prisma/adapter-pg'
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils'
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg'
import { openEmbeddedPool } from '#src/platform/database/embedded-pool.js'
import { createLifecycle } from '#src/platform/lifecycle.js'

const SCHEMA = 'prisma/schema'
const MIGRATIONS = 'prisma/migrations'

const CATALOGUE = `
  SELECT format('column %s.%s %s null=%s default=%s', table_name, column_name, udt_name, is_nullable, column_default) AS line
    FROM information_schema.columns WHERE table_schema = 'public'
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT format('key %s %s', conname, pg_get_constraintdef(oid)) FROM pg_constraint WHERE contype = 'f'
  UNION ALL SELECT format('enum %s %s', enumtypid::regtype, array_agg(enumlabel ORDER BY enumsortorder))
    FROM pg_enum GROUP BY enumtypid`

const git = (...args) => execFileSync('git', args, { encoding: 'utf8' })
const working = readdirSync(SCHEMA).map((path) => ({
  path,
  content: readFileSync(`${SCHEMA}/${path}`, 'utf8'),
}))

async function sqlFrom(from) {
  const wasm = readFileSync(
    new URL('schema_engine_bg.wasm', import.meta.resolve('@prisma/schema-engine-wasm')),
  )
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings })
  bindings.__wbg_set_wasm(instance.exports)
  instance.exports.__wbindgen_start?.()
  const engine = await bindings.SchemaEngine.new(
    { datamodels: working.map(({ path, content }) => [path, content]) },
    () => {},
    bindMigrationAwareSqlAdapterFactory(new PrismaPg(database)),
  )
  const to = { tag: 'schemaDatamodel', files: working }
  const filters = { externalTables: [], externalEnums: [] }
  return (await engine.diff({ from, to, script: true, exitCode: null, filters })).stdout
}

async function write(name) {
  const paths = git('ls-tree', '--name-only', 'HEAD', `${SCHEMA}/`).trim().split('\n')
  const files = paths.map((path) => ({ path, content: git('show', `HEAD:${path}`) }))
  const folder = `${MIGRATIONS}/${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`
  const sql = await sqlFrom({ tag: 'schemaDatamodel', files })
  mkdirSync(folder)
  writeFileSync(`${folder}/migration.sql`, sql)
  console.log(`Wrote ${folder}. Read it before you commit it.`)
}

async function check() {
  async function catalogueAfter(scripts) {
    await database.query('DROP SCHEMA public CASCADE; CREATE SCHEMA public')
    for (const sql of scripts) await database.query(sql)
    return (await database.query(CATALOGUE)).rows.map(({ line }) => line)
  }
  const files = readdirSync(MIGRATIONS, { recursive: true }).filter((file) => file.endsWith('.sql'))
  const migrated = await catalogueAfter(
    files.sort().map((file) => readFileSync(`${MIGRATIONS}/${file}`, 'utf8')),
  )
  const declared = await catalogueAfter([await sqlFrom({ tag: 'empty' })])
  const differences = [
    ...declared.filter((line) => !migrated.includes(line)).map((line) => `only in ${SCHEMA}: ${line}`),
    ...migrated.filter((line) => !declared.includes(line)).map((line) => `only in ${MIGRATIONS}: ${line}`),
  ]
  console.log(differences.join('\n') || `The migrations match ${SCHEMA}.`)
  process.exitCode = differences.length ? 1 : 0
}

const scratch = mkdtempSync(join(tmpdir(), 'casemind-migration-'))
const lifecycle = createLifecycle(console)
const database = await openEmbeddedPool(scratch, lifecycle)
try {
  await (process.argv[2] ? write(process.argv[2]) : check())
} finally {
  await database.end()
  await lifecycle.close()
  rmSync(scratch, { recursive: true })
}
