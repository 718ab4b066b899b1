import { useAccount } from '../account.ts'
import { Badge, InstructionWarning, Marking } from '../parts/badges.tsx'
import { Field } from '../parts/field.tsx'
import { RecordButton } from '../parts/record-viewer.tsx'
import { Listed } from '../parts/states.tsx'
import { useList } from '../use-load.ts'
import { CasePart, type PartProps } from './case-part.tsx'

const PREVIEW_LENGTH = 600

export function EvidenceList({ investigationId, revision }: PartProps) {
  const { client } = useAccount()
  const list = useList(
    async (after) =>
      (await client.listEvidence({ investigationId, first: 20, after })).investigation?.evidence,
    [],
    revision,
  )
  return (
    <CasePart title="Evidence" count={list.data?.totalCount}>
      <Listed list={list} empty="No evidence yet.">
        {(items) =>
          items.map((item) => (
            <article key={item.id} class="item stack tight">
              <p class="row">
                <Badge value={item.type} />
                <Marking tlp={item.tlp} />
                {item.readsAsInstruction && <InstructionWarning />}
                <strong>
                  <Field of={item} name="source" />
                </strong>
                <span class="push">
                  <RecordButton resourceType="Evidence" id={item.id}>
                    Open
                  </RecordButton>
                </span>
              </p>
              <p class="clamp quiet">
                <Field of={item} name="content" maxLength={PREVIEW_LENGTH} />
              </p>
            </article>
          ))
        }
      </Listed>
    </CasePart>
  )
}
