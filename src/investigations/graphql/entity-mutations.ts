import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { retractEntity, updateEntity, upsertEntity } from '../entities/upsert-entity.ts'
import { EntityType } from './entity.ts'
import { EntityTypeType } from './enums.ts'
import { correctionFields, type Inputs, retraction, WRITES_ENTITIES } from './record-fields.ts'

const detailFields = (t: Inputs) => ({
  threatScore: t.int({ description: 'From 0, harmless, to 100.' }),
  tags: t.stringList({ description: 'Labels to filter by. They are not sealed.' }),
  notes: t.stringList({ description: 'Remarks on it.' }),
  externalIds: t.stringList({ description: 'Its ids in other systems.' }),
  enrichment: t.field({
    type: 'JSON',
    description: 'A JSON object of look-up results, by the name of their provider.',
  }),
  firstSeenAt: t.field({ type: 'DateTime', description: 'Its earliest sighting.' }),
  lastSeenAt: t.field({ type: 'DateTime', description: 'Its latest sighting.' }),
})

const UpsertEntityInput = builder.inputType('UpsertEntityInput', {
  description: 'An entity to add, or details to merge into the one that has this value.',
  fields: (t) => ({
    ...detailFields(t),
    investigationId: t.id({
      description: "The case. Left out, the entity goes into the caller's own memory.",
    }),
    value: t.string({
      required: true,
      description: 'In any spelling. A port after an address is kept as a note.',
    }),
    type: t.field({
      type: EntityTypeType,
      description: 'Detected from the value by default, and OTHER if nothing fits.',
    }),
    tlp: t.field({
      type: TlpType,
      description: 'AMBER on a new entity. It raises a known one, and never lowers it.',
    }),
    evidenceIds: t.idList({ description: 'Evidence in the same case that mentions it.' }),
  }),
})

const UpdateEntityInput = builder.inputType('UpdateEntityInput', {
  description:
    'A correction of an entity. A detail that is given is replaced, null clears it, and the rest stay.',
  fields: (t) => ({
    ...correctionFields(t),
    ...detailFields(t),
    value: t.string({ description: 'The right value. CONFLICT if another entity here has it.' }),
    type: t.field({ type: EntityTypeType, description: 'The right type.' }),
  }),
})

builder.mutationFields((t) => ({
  upsertEntity: t.field({
    type: EntityType,
    description:
      'Adds an entity, or merges into the one with the same value: lists are joined, sightings widened, and a new score or enrichment under the same name wins.',
    authScopes: WRITES_ENTITIES,
    args: { input: t.arg({ type: UpsertEntityInput, required: true, description: 'The entity.' }) },
    resolve: (_root, { input }, { app, actor }) => upsertEntity(app, actor, input),
  }),
  updateEntity: t.field({
    type: EntityType,
    description: 'Corrects an entity.',
    authScopes: WRITES_ENTITIES,
    args: { input: t.arg({ type: UpdateEntityInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => updateEntity(app, actor, input),
  }),
  retractEntity: t.id(
    retraction(t.arg, 'an entity, and with it its facts and relations', WRITES_ENTITIES, retractEntity),
  ),
}))
