import type { TimelineEventFieldsFragment } from 'casemind/client'
import { useAccount } from '../account.ts'
import { Badge, Marking } from '../parts/badges.tsx'
import { Field } from '../parts/field.tsx'
import { Listed } from '../parts/states.tsx'
import { useList } from '../use-load.ts'
import { moment, words } from '../words.ts'
import { CasePart, type PartProps } from './case-part.tsx'

const LANE_HEIGHT = 20
const AXIS = { from: 15, to: 97 }
const TICKS = [0, 0.5, 1]

/** A lane for each type of event, on one time axis. The list below it carries the same events for a keyboard. */
function Lanes({ events }: { events: TimelineEventFieldsFragment[] }) {
  const lanes = [...new Set(events.map(({ type }) => type))]
  const times = events.map(({ occurredAt }) => Date.parse(occurredAt))
  const start = Math.min(...times)
  const span = Math.max(...times) - start
  const x = (share: number) => `${AXIS.from + (AXIS.to - AXIS.from) * share}%`
  const y = (lane: number) => 10 + lane * LANE_HEIGHT

  return (
    <svg
      class="lanes"
      height={y(lanes.length) + 8}
      role="img"
      aria-label={`Events from ${moment(start)} to ${moment(start + span)}`}
    >
      {lanes.map((type, lane) => (
        <g key={type}>
          <text y={y(lane) + 4}>{words(type)}</text>
          <line x1={x(0)} x2={x(1)} y1={y(lane)} y2={y(lane)} />
        </g>
      ))}
      {(span ? TICKS : [0.5]).map((share) => (
        <text
          key={share}
          x={x(share)}
          y={y(lanes.length) + 4}
          text-anchor={['start', 'middle', 'end'][share * 2]}
        >
          {moment(start + span * share)}
        </text>
      ))}
      {events.map(({ id, type, occurredAt }) => (
        <circle
          key={id}
          data-value={type}
          r={5.5}
          cx={x(span ? (Date.parse(occurredAt) - start) / span : 0.5)}
          cy={y(lanes.indexOf(type))}
        >
          <title>{moment(occurredAt)}</title>
        </circle>
      ))}
    </svg>
  )
}

export function Timeline({ investigationId, revision }: PartProps) {
  const { client } = useAccount()
  const timeline = useList(
    async (after) =>
      (await client.listTimeline({ investigationId, first: 200, after })).investigation?.timeline,
    [],
    revision,
  )
  return (
    <CasePart title="Timeline" count={timeline.data?.totalCount}>
      <Listed list={timeline} empty="No events yet. Import an alert, or ask the assistant to add one.">
        {(events) => (
          <>
            <Lanes events={events} />
            <ol class="events scrolls">
              {events.map((event) => (
                <li key={event.id}>
                  <time class="mono quiet">{moment(event.occurredAt)}</time>
                  <span class="dot" data-value={event.type} title={words(event.type)} />
                  <Field of={event} name="description" />
                  <span class="row">
                    {event.origin === 'ASSISTANT' && <Badge value={event.origin} />}
                    <Marking tlp={event.tlp} />
                  </span>
                </li>
              ))}
            </ol>
          </>
        )}
      </Listed>
    </CasePart>
  )
}
