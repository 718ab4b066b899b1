import type { Client, FacetFieldsFragment } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { MARKINGS, markingsUpTo, SEVERITIES } from '../choices.ts'
import { oneOf } from '../on-submit.ts'
import { Badge, Marking } from '../parts/badges.tsx'
import { Choice, FormDialog, SearchBox } from '../parts/controls.tsx'
import { Field } from '../parts/field.tsx'
import { Failure, Listed } from '../parts/states.tsx'
import { Table } from '../parts/table.tsx'
import { useAction } from '../use-action.ts'
import { useChanges } from '../use-changes.ts'
import { useList, useLoad } from '../use-load.ts'
import { moment, words } from '../words.ts'

const FACETS = [
  ['status', 'Status'],
  ['severity', 'Severity'],
  ['tlp', 'Marking'],
  ['tags', 'Tags'],
] as const

type Filter = Record<string, string[]>

/** A facet is counted without its own filter, so that a second value can be added to the first. */
async function countFacets(client: Client, search: string, filter: Filter) {
  const count = async (lifted: Filter) =>
    (await client.countInvestigations({ search, filter: { ...filter, ...lifted } })).investigations.facets
  const asFiltered = await count({})
  return Promise.all(
    FACETS.map(async ([name, title]) => {
      const facets = filter[name]?.length ? await count({ [name]: [] }) : asFiltered
      return { name, title, counts: facets[name] }
    }),
  )
}

interface FacetProps {
  title: string
  counts: FacetFieldsFragment[]
  chosen: string[]
  choose(values: string[]): void
}

function Facet({ title, counts, chosen, choose }: FacetProps) {
  const values = [...new Set([...counts.slice(0, 12).flatMap(({ value }) => value ?? []), ...chosen])]
  if (!values.length) return null
  return (
    <fieldset>
      <legend>{title}</legend>
      {values.map((value) => (
        <label key={value} class="row">
          <input
            type="checkbox"
            checked={chosen.includes(value)}
            onChange={() =>
              choose(chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value])
            }
          />
          {title === 'Tags' ? value : words(value)}
          <span class="quiet push">{counts.find((each) => each.value === value)?.count ?? 0}</span>
        </label>
      ))}
    </fieldset>
  )
}

function NewCase({ onClose }: { onClose: () => void }) {
  const { client, me } = useAccount()
  async function open(field: (name: string) => string) {
    const { createInvestigation } = await client.createInvestigation({
      input: {
        title: field('title'),
        summary: field('summary') || null,
        severity: oneOf(SEVERITIES, field('severity')),
        tlp: oneOf(MARKINGS, field('tlp')),
      },
    })
    location.hash = `#/cases/${createInvestigation.id}`
  }
  return (
    <FormDialog title="Open a case" submit={open} onClose={onClose}>
      <label>
        Title <input name="title" required />
      </label>
      <label>
        Summary <textarea name="summary" rows={3} />
      </label>
      <Choice label="Severity" name="severity" values={SEVERITIES} initial="MEDIUM" />
      <Choice label="Marking" name="tlp" values={markingsUpTo(me.clearance)} initial="AMBER" />
    </FormDialog>
  )
}

function NoCases() {
  const { client, may, me } = useAccount()
  const example = useAction(() => client.seed({ input: { sets: ['demo'] } }))
  if (!may('MANAGE_TENANT') || me.clearance !== 'RED') return <p>You are on no case yet.</p>
  return (
    <>
      <h2>No cases yet</h2>
      <p>Open one, or look around with a made-up phishing incident.</p>
      <button type="button" class="primary" disabled={example.busy} onClick={() => example.run()}>
        {example.busy ? 'Loading…' : 'Load the example case'}
      </button>
      <Failure error={example.error} />
    </>
  )
}

export function CasesPage() {
  const { client, may } = useAccount()
  const [search, setSearch] = useState('')
  const [filter, setFilter] = useState<Filter>({})
  const [opening, setOpening] = useState(false)
  const revision = useChanges()
  const cases = useList(
    async (after) => (await client.listInvestigations({ after, search, filter })).investigations,
    [search, filter],
    revision,
  )
  const facets = useLoad(() => countFacets(client, search, filter), [search, filter], revision)
  const narrowed = search || Object.values(filter).some((values) => values.length)

  return (
    <>
      <div class="row">
        <h1>Cases</h1>
        <SearchBox label="Search titles, text and indicators" onSearch={setSearch} />
        {may('WRITE_TEAM') && (
          <button type="button" class="primary" onClick={() => setOpening(true)}>
            Open a case
          </button>
        )}
      </div>
      <div class="with-facets">
        <aside class="stack" aria-label="Filters">
          {facets.data?.map(({ name, ...facet }) => (
            <Facet
              key={name}
              {...facet}
              chosen={filter[name] ?? []}
              choose={(values) => setFilter({ ...filter, [name]: values })}
            />
          ))}
        </aside>
        <div class="stack">
          <Listed list={cases} empty={narrowed ? 'No case matches.' : <NoCases />}>
            {(nodes) => (
              <Table
                rows={nodes}
                columns={{
                  Case: (row) => <span class="mono">{row.caseNumber}</span>,
                  Title: (row) => (
                    <>
                      <a href={`#/cases/${row.id}`}>
                        <Field of={row} name="title" />
                      </a>
                      <div class="quiet small clamp">
                        <Field of={row} name="summary" />
                      </div>
                    </>
                  ),
                  Status: (row) => <Badge value={row.status} />,
                  Severity: (row) => <Badge value={row.severity} />,
                  Marking: (row) => <Marking tlp={row.tlp} />,
                  Lead: (row) => row.lead?.name,
                  'Updated (UTC)': (row) => <span class="mono">{moment(row.updatedAt)}</span>,
                }}
              />
            )}
          </Listed>
        </div>
      </div>
      {opening && <NewCase onClose={() => setOpening(false)} />}
    </>
  )
}
