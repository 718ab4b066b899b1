import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { Badge, Marking, Meter } from '../parts/badges.tsx'
import { SearchBox } from '../parts/controls.tsx'
import { Field } from '../parts/field.tsx'
import { Degraded, Empty, Loaded } from '../parts/states.tsx'
import { useLoad } from '../use-load.ts'
import { moment } from '../words.ts'

function Hits({ query }: { query: string }) {
  const { client } = useAccount()
  const load = useLoad(
    async (signal) => (await client.recall({ input: { query, limit: 20 } }, { signal })).recall,
    [query],
  )
  return (
    <Loaded load={load}>
      {({ hits, degraded }) => (
        <>
          <Degraded sources={degraded} />
          {!hits.length && <Empty>Memory holds nothing on this that you may see.</Empty>}
          {hits.map((hit) => (
            <article key={hit.id} class="card hit">
              <div class="stack tight">
                <p class="row quiet small">
                  <Badge value={hit.kind} />
                  <Marking tlp={hit.tlp} />
                  {moment(hit.at)} <Field of={hit} name="source" />
                  {hit.investigationId && <a href={`#/cases/${hit.investigationId}`}>Open the case</a>}
                </p>
                {hit.title && (
                  <h2>
                    <Field of={hit} name="title" />
                  </h2>
                )}
                <p>
                  <Field of={hit} name="text" />
                </p>
              </div>
              <div>
                <strong class="row">
                  Score <span class="push">{hit.score.toFixed(2)}</span>
                </strong>
                <Meter label="Relevance" value={hit.relevance} />
                <Meter label="Recency" value={hit.recency} />
                <Meter label="Importance" value={hit.importance} />
              </div>
            </article>
          ))}
        </>
      )}
    </Loaded>
  )
}

export function RecallPage() {
  const [query, setQuery] = useState('')
  return (
    <>
      <div class="row">
        <h1>Recall</h1>
        <SearchBox label="A question, or an indicator in any spelling" onSearch={setQuery} />
      </div>
      {query ? (
        <Hits key={query} query={query} />
      ) : (
        <Empty>
          Search your cases, the team's knowledge and your own conversations, as the assistant does.
        </Empty>
      )}
    </>
  )
}
