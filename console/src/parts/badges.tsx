import type { Tlp } from 'casemind/client'
import { words } from '../words.ts'

export const Marking = ({ tlp, title }: { tlp: Tlp; title?: string }) => (
  <span class="marking" data-value={tlp} title={title}>
    TLP:{tlp.replace('_', '+')}
  </span>
)

/** An enum value. The style sheet colours those that call for attention. */
export const Badge = ({ value }: { value: string }) => (
  <span class="badge" data-value={value}>
    {words(value)}
  </span>
)

export const InstructionWarning = () => (
  <span class="badge" data-value="HIGH" title="The assistant is given it as data, and told not to follow it.">
    Reads as an instruction
  </span>
)

export const Meter = ({ label, value }: { label: string; value: number }) => (
  <label class="meter">
    {label}
    <progress value={value} />
    <span>{value.toFixed(2)}</span>
  </label>
)
