import { isWithheld } from 'casemind/client'
import { defang } from '../defang.ts'

/** A record's text: defanged, never markup or a link, and shown as withheld when the role may not read it. */
export function Field<Parent extends object>({
  of,
  name,
  maxLength,
}: {
  of: Parent
  name: keyof Parent & string
  maxLength?: number
}) {
  if (isWithheld(of, name)) {
    return (
      <span class="withheld" title="Your role may not read this field.">
        Withheld
      </span>
    )
  }
  const value = of[name]
  return typeof value === 'string' ? <span class="text">{defang(value.slice(0, maxLength))}</span> : null
}
