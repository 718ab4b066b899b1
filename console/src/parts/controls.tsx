import type { ComponentChildren } from 'preact'
import { useEffect, useRef } from 'preact/hooks'
import { onSubmit } from '../on-submit.ts'
import { useAction } from '../use-action.ts'
import { words } from '../words.ts'
import { Failure } from './states.tsx'

export function SearchBox({ label, onSearch }: { label: string; onSearch: (text: string) => void }) {
  return (
    <form class="row search" onSubmit={onSubmit((field) => onSearch(field('search').trim()))}>
      <input
        name="search"
        type="search"
        aria-label={label}
        placeholder={label}
        onInput={(event) => event.currentTarget.value || onSearch('')}
      />
      <button type="submit">Search</button>
    </form>
  )
}

export function Choice({
  label,
  name,
  values,
  initial,
}: {
  label: string
  name: string
  values: readonly string[]
  initial?: string
}) {
  return (
    <label>
      {label}
      <select name={name}>
        {values.map((value) => (
          <option key={value} value={value} selected={value === initial}>
            {words(value)}
          </option>
        ))}
      </select>
    </label>
  )
}

/** The browser's own modal, which traps focus, closes on Escape and gives focus back. */
export function Dialog({
  title,
  onClose,
  children,
}: {
  title: string
  onClose: () => void
  children: ComponentChildren
}) {
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <div class="stack">
        <h2>{title}</h2>
        {children}
      </div>
      <button type="button" class="dismiss" aria-label="Close" onClick={() => dialog.current?.close()}>
        ×
      </button>
    </dialog>
  )
}

interface FormDialogProps {
  title: string
  submit(field: (name: string) => string): Promise<unknown>
  onClose(): void
  children: ComponentChildren
}

export function FormDialog({ title, submit, onClose, children }: FormDialogProps) {
  const save = useAction((field: (name: string) => string) => submit(field).then(onClose))
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack" onSubmit={onSubmit(save.run)}>
        {children}
        <Failure error={save.error} />
        <button type="submit" class="primary" disabled={save.busy}>
          {title}
        </button>
      </form>
    </Dialog>
  )
}
