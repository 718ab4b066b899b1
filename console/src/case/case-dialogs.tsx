import { useAccount } from '../account.ts'
import { DISPOSITIONS, EXPORT_FORMATS, MARKINGS, markingsUpTo } from '../choices.ts'
import { oneOf } from '../on-submit.ts'
import { Choice, FormDialog } from '../parts/controls.tsx'

interface Props {
  id: string
  onClose(): void
}

export function ExportCase({ id, onClose }: Props) {
  const { client, me } = useAccount()
  async function download(field: (name: string) => string) {
    const format = oneOf(EXPORT_FORMATS, field('format')) ?? 'MARKDOWN'
    const { exportInvestigation: file } = await client.exportInvestigation({
      id,
      format,
      maxTlp: oneOf(MARKINGS, field('maxTlp')),
    })
    const href = URL.createObjectURL(new Blob([file.content], { type: file.mediaType }))
    Object.assign(document.createElement('a'), { href, download: file.filename }).click()
    URL.revokeObjectURL(href)
  }
  return (
    <FormDialog title="Download" submit={download} onClose={onClose}>
      <Choice label="Format" name="format" values={EXPORT_FORMATS} />
      <Choice
        label="Highest marking to include"
        name="maxTlp"
        values={markingsUpTo(me.clearance)}
        initial={me.clearance === 'RED' ? 'AMBER' : me.clearance}
      />
    </FormDialog>
  )
}

export function CloseCase({ id, onClose }: Props) {
  const { client } = useAccount()
  const close = (field: (name: string) => string) =>
    client.closeInvestigation({
      input: {
        id,
        disposition: oneOf(DISPOSITIONS, field('disposition')) ?? 'INCONCLUSIVE',
        resolution: field('resolution'),
      },
    })
  return (
    <FormDialog title="Close and publish lessons" submit={close} onClose={onClose}>
      <Choice label="Disposition" name="disposition" values={DISPOSITIONS} />
      <label>
        Resolution <textarea name="resolution" rows={4} required />
      </label>
      <p class="quiet small">
        The whole organisation can recall the lessons. Nothing marked RED goes into them.
      </p>
    </FormDialog>
  )
}
