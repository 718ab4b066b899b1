import { builder } from '../../graphql/builder.ts'
import {
  caseGraph,
  type EntityGraph,
  MOST_EDGES,
  MOST_NODES,
  MOST_STEPS,
  neighbourhood,
} from '../entities/entity-graph.ts'
import { EntityType } from './entity.ts'
import { EntityRelationType } from './entity-relation.ts'
import { idArg, READS_CASES, READS_ENTITIES } from './record-fields.ts'

const EntityGraphType = builder.objectRef<EntityGraph>('EntityGraph').implement({
  description: 'Entities and the relations among them, ready to draw.',
  fields: (t) => ({
    nodes: t.expose('nodes', { type: [EntityType], description: 'The entities.' }),
    edges: t.expose('edges', {
      type: [EntityRelationType],
      description: `Up to ${MOST_EDGES} relations. Both ends of each are among the nodes.`,
    }),
    truncated: t.exposeBoolean('truncated', {
      description: 'Whether nodes or edges were left out to keep within the limits.',
    }),
  }),
})

builder.queryFields((t) => ({
  caseGraph: t.field({
    type: EntityGraphType,
    description: "A case's entities and relations, the highest threat scores and most mentioned first.",
    authScopes: READS_CASES,
    args: {
      investigationId: idArg(t.arg, 'The case.'),
      limit: t.arg.int({ description: `The most nodes: 1000 by default, ${MOST_NODES} at most.` }),
    },
    resolve: (_root, args, { app, actor }) => caseGraph(app, actor, args),
  }),
  neighbourhood: t.field({
    type: EntityGraphType,
    description: 'An entity, then those that relations in either direction lead to, nearest first.',
    authScopes: READS_ENTITIES,
    args: {
      entityId: idArg(t.arg, 'The entity in the middle.'),
      depth: t.arg.int({ description: `How many relations to follow: 1 by default, ${MOST_STEPS} at most.` }),
      limit: t.arg.int({ description: `The most nodes: 200 by default, ${MOST_NODES} at most.` }),
    },
    resolve: (_root, args, { app, actor }) => neighbourhood(app, actor, args),
  }),
}))
