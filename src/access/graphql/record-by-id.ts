import { typeBrandKey } from '@pothos/core'
import { builder } from '../../graphql/builder.ts'
import { badInput } from '../../platform/errors.ts'
import { findRecord } from '../records/find-records.ts'
import { RecordType } from './record.ts'

builder.queryField('record', (t) =>
  t.field({
    type: RecordType,
    nullable: true,
    description:
      'The record that a citation or a change names. Null if there is none, or the caller may not see it.',
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM', 'READ_ALL'] },
    args: {
      resourceType: t.arg.string({ required: true, description: 'Its type, such as `Evidence`.' }),
      id: t.arg.id({ required: true, description: 'Its id.' }),
    },
    async resolve(_root, { resourceType, id }, { app, actor, db }, { schema }) {
      const kinds = app.kinds.filter(({ model }) => schema.getType(model))
      const kind = kinds.find(({ model }) => model === resourceType)
      if (!kind)
        throw badInput('resourceType', `must be one of ${kinds.map(({ model }) => model).join(', ')}`)
      const row = await findRecord(db, actor, kind, id)
      return row && { ...row, [typeBrandKey]: kind.model }
    },
  }),
)
