import { mayRead } from '../../access/actor.ts'
import { findRecords } from '../../access/records/find-records.ts'
import { builder } from '../../graphql/builder.ts'
import { defineLoaderWith } from '../../graphql/loader.ts'
import { clip } from '../clip.ts'
import type { Citation } from '../events/run-event.ts'

const EXCERPT_LENGTH = 300

const loadExcerpt = defineLoaderWith(async ({ app, db, actor }, ids, resourceType: string) => {
  const kind = app.kinds.find(({ model }) => model === resourceType)
  if (!kind || !mayRead(actor, kind.guard)) return new Map<string, string | undefined>()
  const rows = await findRecords(db, actor, kind, ids)
  return new Map(rows.map((row) => [row.id, kind.search?.document(row, kind.open(actor.seal, row))?.text]))
})

export const CitationType = builder.objectRef<Citation>('RunSource').implement({
  description: 'A record that a run read.',
  fields: (t) => ({
    number: t.exposeInt('number', {
      nullable: true,
      description:
        'The 3 in an answer’s `[3]`. Null for earlier messages of the session, which are not cited.',
    }),
    resourceType: t.exposeString('resourceType', { description: "The record's type, such as `Evidence`." }),
    resourceId: t.exposeID('resourceId', { description: "The record's id." }),
    investigationId: t.exposeID('investigationId', {
      nullable: true,
      description: 'The case that it is in.',
    }),
    excerpt: t.string({
      nullable: true,
      description: `The first ${EXCERPT_LENGTH} characters of the record as it is now. Null if it is gone, or hidden from the caller.`,
      async resolve({ resourceId, resourceType }, _args, context) {
        const text = await loadExcerpt(context, resourceId, resourceType)
        return text && clip(text, EXCERPT_LENGTH)
      },
    }),
  }),
})
