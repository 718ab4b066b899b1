import { type ComponentChildren, createContext } from 'preact'
import { useContext, useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { useLoad } from '../use-load.ts'
import { moment, words } from '../words.ts'
import { Marking } from './badges.tsx'
import { Dialog } from './controls.tsx'
import { Field } from './field.tsx'
import { Empty, Loaded } from './states.tsx'

interface RecordRef {
  resourceType: string
  id: string
}

const OpenRecord = createContext((_record: RecordRef) => {})

export const useOpenRecord = () => useContext(OpenRecord)

function RecordDetails({ resourceType, id }: RecordRef) {
  const { client } = useAccount()
  const load = useLoad(() => client.getRecord({ resourceType, id }), [resourceType, id])
  return (
    <Loaded load={load}>
      {({ record }) =>
        record ? (
          <>
            <p class="row quiet">
              <Marking tlp={record.tlp} />
              {words(record.origin)} · {record.author?.name ?? 'no author'} · {moment(record.createdAt)} UTC
            </p>
            {'source' in record && (
              <p class="quiet">
                <Field of={record} name="source" />
              </p>
            )}
            {'text' in record && (
              <p class="record-text">
                <Field of={record} name="text" />
              </p>
            )}
            {'detail' in record && (
              <p>
                <Field of={record} name="detail" />
              </p>
            )}
          </>
        ) : (
          <Empty>This record is gone, or you may no longer see it.</Empty>
        )
      }
    </Loaded>
  )
}

/** Lets anything inside it open a record in a dialog. */
export function RecordViewer({ children }: { children: ComponentChildren }) {
  const [open, setOpen] = useState<RecordRef>()
  return (
    <OpenRecord.Provider value={setOpen}>
      {children}
      {open && (
        <Dialog title={words(open.resourceType)} onClose={() => setOpen(undefined)}>
          <RecordDetails {...open} />
        </Dialog>
      )}
    </OpenRecord.Provider>
  )
}

export function RecordButton({
  children,
  look = 'link',
  ...record
}: RecordRef & { children: ComponentChildren; look?: 'link' | 'citation' }) {
  const open = useOpenRecord()
  return (
    <button type="button" class={look} onClick={() => open(record)}>
      {children}
    </button>
  )
}
