import { type EntityFieldsFragment, type GetGraphQuery, isWithheld } from 'casemind/client'
import { useMemo } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { defang } from '../defang.ts'
import { useOpenRecord } from '../parts/record-viewer.tsx'
import { Empty, Loaded } from '../parts/states.tsx'
import { useLoad } from '../use-load.ts'
import { words } from '../words.ts'
import { CasePart, type PartProps } from './case-part.tsx'
import { CANVAS, layOutGraph } from './lay-out-graph.ts'

const NODES_DRAWN = 24
const LABEL_LENGTH = 26

const labelOf = (entity: EntityFieldsFragment) =>
  isWithheld(entity, 'value') ? `${words(entity.type)}, withheld` : defang(entity.value ?? '')

const threatOf = ({ threatScore }: EntityFieldsFragment) =>
  threatScore == null ? 'none' : threatScore >= 70 ? 'high' : 'low'

function Drawing({ nodes, edges }: GetGraphQuery['caseGraph']) {
  const open = useOpenRecord()
  const place = useMemo(
    () =>
      layOutGraph(
        nodes.map(({ id }) => id),
        edges,
      ),
    [nodes, edges],
  )
  return (
    <svg
      class="graph"
      viewBox={`0 0 ${CANVAS.width} ${CANVAS.height}`}
      aria-label="Entities and their relations"
    >
      {edges.map((edge) => {
        const [from, to] = [place(edge.fromId), place(edge.toId)]
        return (
          <g key={edge.id}>
            <line x1={from.x} y1={from.y} x2={to.x} y2={to.y} />
            <text class="relation" x={(from.x + to.x) / 2} y={(from.y + to.y) / 2}>
              {edge.type}
            </text>
          </g>
        )
      })}
      {nodes.map((entity) => {
        const { x, y } = place(entity.id)
        const label = labelOf(entity)
        const show = () => open({ resourceType: 'Entity', id: entity.id })
        return (
          // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
          <g
            key={entity.id}
            role="button"
            tabindex={0}
            transform={`translate(${x} ${y})`}
            onClick={show}
            onKeyUp={(event) => event.key === 'Enter' && show()}
          >
            <title>{`${words(entity.type)}: ${label}`}</title>
            <circle r={7} data-threat={threatOf(entity)} />
            <text y={-12}>
              {label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH - 1)}…` : label}
            </text>
          </g>
        )
      })}
    </svg>
  )
}

export function EntityGraph({ investigationId, revision }: PartProps) {
  const { client } = useAccount()
  const load = useLoad(
    async () => (await client.getGraph({ investigationId, limit: NODES_DRAWN })).caseGraph,
    [],
    revision,
  )
  return (
    <CasePart title="Entities" count={load.data?.truncated ? undefined : load.data?.nodes.length}>
      <Loaded load={load}>
        {(graph) =>
          graph.nodes.length ? (
            <>
              <Drawing {...graph} />
              <p class="quiet small">
                Red: a threat score of 70 or more.{' '}
                {graph.truncated && `Only ${NODES_DRAWN} entities are drawn; export the case for all.`}
              </p>
            </>
          ) : (
            <Empty>Indicators show here as evidence mentions them.</Empty>
          )
        }
      </Loaded>
    </CasePart>
  )
}
