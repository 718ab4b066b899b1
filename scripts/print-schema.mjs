import { writeFileSync } from 'node:fs'
import { printSchema } from 'graphql'
import { schema } from '#src/app.js'

writeFileSync('schema.graphql', `${printSchema(schema)}\n`)
