import { type FieldMap, ObjectFieldBuilder, type ObjectRef } from '@pothos/core'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import type { EventType, RunEvent } from '../events/run-event.ts'

export const RunEventType = builder.interfaceRef<RunEvent>('RunEvent').implement({
  description: 'One step of a run. The last event of every run is RunCompleted, RunFailed or RunCancelled.',
  resolveType: (event) => event.type,
  fields: (t) => ({
    runId: t.exposeID('runId', { description: 'The run.' }),
    seq: t.exposeInt('seq', {
      description:
        'Starts at 1 and rises, skipping events that were filtered or joined. To resume, pass it as `after`.',
    }),
    at: t.field({ type: 'DateTime', description: 'When it happened.', resolve: ({ at }) => new Date(at) }),
    abridged: t.boolean({
      description:
        'True if the event log no longer had this event, so that it comes with no arguments, results or previews.',
      resolve: ({ abridged = false }) => abridged,
    }),
  }),
})

type Shown<Type extends EventType> = RunEvent<Type> & { preview?: string }

/** Declares the GraphQL type of each of these events, under the same name. */
export function eventTypes<Type extends EventType>(descriptions: Record<Type, string>) {
  const refs = new Map<string, ObjectRef<SchemaTypes, RunEvent>>()
  for (const [name, description] of Object.entries<string>(descriptions))
    refs.set(name, builder.objectRef<RunEvent>(name).implement({ description, interfaces: [RunEventType] }))

  /** Adds fields that the named events share. */
  return <Some extends Type>(
    names: Some[],
    fields: (t: PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Shown<Some>>) => FieldMap,
  ) => {
    for (const name of names) {
      const ref = refs.get(name)
      if (ref) builder.objectFields(ref, () => fields(new ObjectFieldBuilder(builder)))
    }
  }
}
