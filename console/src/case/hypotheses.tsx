import type { HypothesisFieldsFragment } from 'casemind/client'
import { useAccount } from '../account.ts'
import { defang } from '../defang.ts'
import { Badge, Marking, Meter } from '../parts/badges.tsx'
import { Field } from '../parts/field.tsx'
import { RecordButton } from '../parts/record-viewer.tsx'
import { Listed } from '../parts/states.tsx'
import { useList } from '../use-load.ts'
import { words } from '../words.ts'
import { CasePart, type PartProps } from './case-part.tsx'

function Grounds({
  label,
  evidence,
}: {
  label: string
  evidence: HypothesisFieldsFragment['supportingEvidence']
}) {
  if (!evidence.length) return null
  return (
    <p class="row small">
      <span class="quiet">{label}</span>
      {evidence.map(({ id, source, type }) => (
        <RecordButton key={id} resourceType="Evidence" id={id}>
          {defang(source ?? words(type))}
        </RecordButton>
      ))}
    </p>
  )
}

export function Hypotheses({ investigationId, revision }: PartProps) {
  const { client } = useAccount()
  const list = useList(
    async (after) => (await client.listHypotheses({ investigationId, after })).investigation?.hypotheses,
    [],
    revision,
  )
  return (
    <CasePart title="Hypotheses" count={list.data?.totalCount}>
      <Listed list={list} empty="No hypotheses yet.">
        {(hypotheses) =>
          hypotheses.map((hypothesis) => (
            <article key={hypothesis.id} class="item stack tight">
              <p class="row">
                <Badge value={hypothesis.status} />
                <Marking tlp={hypothesis.tlp} />
                <span class="push">
                  <Meter label="Confidence" value={hypothesis.confidence} />
                </span>
              </p>
              <p>
                <Field of={hypothesis} name="statement" />
              </p>
              <Grounds label="For" evidence={hypothesis.supportingEvidence} />
              <Grounds label="Against" evidence={hypothesis.refutingEvidence} />
            </article>
          ))
        }
      </Listed>
    </CasePart>
  )
}
