import type { RecallHit } from '../../recall/load-hits.ts'
import type { ToolContext } from './tool.ts'

type Findable = Pick<RecallHit, 'type' | 'id' | 'kind' | 'text' | 'at' | 'investigationId'> &
  Partial<Pick<RecallHit, 'title' | 'source' | 'tlp'>> & { details?: object }

/** Records in the one shape that every built-in tool returns them in. */
export async function citedRecords(context: ToolContext, found: Findable[]) {
  const titled = found.map((record) => {
    const { title, text } = record
    return { ...record, text: title && title !== text ? `${title}: ${text}` : text }
  })
  return (await context.cite(titled)).map(
    ({ number, kind, id, investigationId, tlp, at, source, text, details }) => ({
      number,
      kind,
      id,
      investigationId: investigationId ?? undefined,
      tlp,
      at: at.toISOString(),
      source: source ?? undefined,
      text,
      ...details,
    }),
  )
}
