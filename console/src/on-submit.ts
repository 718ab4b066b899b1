/** A form's submit handler, given a reader of its fields. */
export const onSubmit =
  (submit: (field: (name: string) => string, form: HTMLFormElement) => unknown) =>
  (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault()
    const data = new FormData(event.currentTarget)
    submit((name) => String(data.get(name) ?? ''), event.currentTarget)
  }

export const oneOf = <Value extends string>(values: readonly Value[], text: string) =>
  values.find((value) => value === text)
