import type { GetInvestigationQuery } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { Assistant } from '../assistant/assistant.tsx'
import { Badge, Marking } from '../parts/badges.tsx'
import { Field } from '../parts/field.tsx'
import { Empty, Loaded } from '../parts/states.tsx'
import { useChanges } from '../use-changes.ts'
import { useLoad } from '../use-load.ts'
import { CloseCase, ExportCase } from './case-dialogs.tsx'
import { EntityGraph } from './entity-graph.tsx'
import { EvidenceList } from './evidence-list.tsx'
import { Hypotheses } from './hypotheses.tsx'
import { ImportZone } from './import-zone.tsx'
import { Timeline } from './timeline.tsx'

function Heading({
  found,
  writable,
}: {
  found: NonNullable<GetInvestigationQuery['investigation']>
  writable: boolean
}) {
  const [Opened, open] = useState<typeof ExportCase>()
  return (
    <header class="stack tight">
      <p class="row">
        <span class="mono quiet">{found.caseNumber}</span>
        <Marking tlp={found.tlp} />
        <Badge value={found.severity} />
        <Badge value={found.status} />
        {found.disposition && <Badge value={found.disposition} />}
        <button type="button" class="push" onClick={() => open(() => ExportCase)}>
          Export
        </button>
        {writable && found.status !== 'CLOSED' && (
          <button type="button" onClick={() => open(() => CloseCase)}>
            Close the case
          </button>
        )}
      </p>
      <h1>
        <Field of={found} name="title" />
      </h1>
      <p>
        <Field of={found} name="summary" />
      </p>
      {found.resolution && (
        <p class="notice good">
          <Field of={found} name="resolution" />
        </p>
      )}
      <p class="quiet small">
        Team:{' '}
        {found.members.map(({ id, name }) => (id === found.lead?.id ? `${name} (lead)` : name)).join(', ')}
      </p>
      {Opened && <Opened id={found.id} onClose={() => open(undefined)} />}
    </header>
  )
}

export function CasePage({ id }: { id: string }) {
  const { client, me, may } = useAccount()
  const revision = useChanges(id)
  const load = useLoad((signal) => client.getInvestigation({ id }, { signal }), [id], revision)
  const found = load.data?.investigation
  const writable = may('WRITE_TEAM') && Boolean(found?.members.some((member) => member.id === me.id))
  const part = { investigationId: id, revision }

  return (
    <main class="case">
      <div class="stack">
        <Loaded load={load}>
          {({ investigation }) =>
            investigation ? (
              <>
                <Heading found={investigation} writable={writable} />
                <Timeline {...part} />
                <div class="pair">
                  <EntityGraph {...part} />
                  <Hypotheses {...part} />
                </div>
                {writable && <ImportZone investigationId={id} />}
                <EvidenceList {...part} />
              </>
            ) : (
              <Empty>
                <p>There is no such case, or you may not see it.</p>
                <a href="#/cases">Back to the cases</a>
              </Empty>
            )
          }
        </Loaded>
      </div>
      {found && <Assistant investigationId={id} />}
    </main>
  )
}
