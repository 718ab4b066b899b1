import type { ImportReportFieldsFragment } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { Field } from '../parts/field.tsx'
import { Failure } from '../parts/states.tsx'
import { useAction } from '../use-action.ts'
import { counted, number } from '../words.ts'

const base64Of = (file: File) =>
  new Promise<string>((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''))
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(file)
  })

function Report({ filename, report }: { filename: string; report: ImportReportFieldsFragment }) {
  const added = [
    counted(report.entitiesCreated, 'entity', 'entities'),
    counted(report.relationsCreated, 'relation'),
    counted(report.timelineEventsCreated, 'event'),
    counted(report.evidenceCreated, 'piece of evidence', 'pieces of evidence'),
    counted(report.knowledgeCreated, 'knowledge entry', 'knowledge entries'),
  ].filter((part) => !part.startsWith('0 '))
  return (
    <div class={`notice ${report.warnings.length ? 'warn' : 'good'}`} role="status">
      <strong>{filename}</strong>, read as {report.format}: added {added.join(', ') || 'nothing'};{' '}
      {number(report.entitiesUpdated)} updated, {number(report.unchanged)} already known.
      <ul class="scrolls">
        {report.warnings.map((warning, index) => (
          <li key={index}>
            {warning.location && `${warning.location}: `}
            <Field of={warning} name="message" />
          </li>
        ))}
      </ul>
    </div>
  )
}

export function ImportZone({ investigationId }: { investigationId: string }) {
  const { client } = useAccount()
  const [reports, setReports] = useState<Parameters<typeof Report>[0][]>([])
  const [hovered, setHovered] = useState(false)
  const importing = useAction(async (files: File[]) => {
    setReports([])
    for (const file of files) {
      const { importFile: report } = await client.importFile({
        input: { investigationId, filename: file.name, contentBase64: await base64Of(file) },
      })
      setReports((earlier) => [...earlier, { filename: file.name, report }])
    }
  })
  const hover = (over: boolean) => (event: DragEvent) => {
    event.preventDefault()
    setHovered(over)
    if (event.type === 'drop') void importing.run([...(event.dataTransfer?.files ?? [])])
  }

  return (
    <section class="stack" aria-label="Import">
      <label
        class={`drop ${hovered ? 'hovered' : ''}`}
        onDragOver={hover(true)}
        onDragLeave={hover(false)}
        onDrop={hover(false)}
      >
        <strong>{importing.busy ? 'Importing…' : 'Drop files here, or choose them'}</strong>
        <span class="quiet small">Reports, mail, CSV, xlsx, STIX, MISP, OpenIOC and alerts</span>
        <input
          type="file"
          multiple
          class="unseen"
          onChange={({ currentTarget: input }) => {
            void importing.run([...(input.files ?? [])])
            input.value = ''
          }}
        />
      </label>
      {reports.map((report) => (
        <Report key={report.filename} {...report} />
      ))}
      <Failure error={importing.error} />
    </section>
  )
}
