import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { isSpecifiedScalarType, printSchema } from 'graphql'
import { schema } from '#src/app.js'
import { createBuilder } from '#src/graphql/builder.js'
import { packageFile } from '#src/platform/package-root.js'

test('schema.graphql is the schema that the server runs', () => {
  const committed = readFileSync(packageFile('schema.graphql'), 'utf8')
  assert.ok(committed === `${printSchema(schema)}\n`, 'Run `npm run generate` and commit the result.')
})

test('every type, field, argument and enum value has a description', () => {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type),
  )
  const elements = types.flatMap((type) => [
    [type.name, type],
    ...[...Object.values(type.getFields?.() ?? {}), ...(type.getValues?.() ?? [])].flatMap((member) => [
      [`${type.name}.${member.name}`, member],
      ...(member.args ?? []).map((arg) => [`${type.name}.${member.name}(${arg.name})`, arg]),
    ]),
  ])
  const bare = elements.filter(([, { description }]) => !description || description.startsWith('undefined'))
  assert.deepEqual(
    bare.map(([name]) => name),
    [],
  )
})

test('no record can be loaded by its id alone', () => {
  assert.deepEqual(
    Object.keys(schema.getQueryType().getFields()).filter((name) => /^nodes?$/.test(name)),
    [],
  )
})

for (const root of ['query', 'mutation', 'subscription']) {
  test(`the schema does not build when a ${root} declares no permission`, () => {
    const builder = createBuilder()
    builder[`${root}Type`]({ fields: (t) => ({ open: t.int({ subscribe: () => [], resolve: () => 1 }) }) })
    assert.throws(() => builder.toSchema(), /\.open declares no permission/)
  })
}

test('the schema does not build when a guarded field is non-null', () => {
  const builder = createBuilder()
  builder.objectRef('Note').implement({
    fields: (t) => ({ text: t.string({ authScopes: { guard: 'EVIDENCE_CONTENT' }, resolve: () => '' }) }),
  })
  assert.throws(() => builder.toSchema(), /Note\.text is guarded, so it must be nullable/)
})
