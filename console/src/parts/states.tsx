import type { ComponentChildren } from 'preact'
import type { List, Load } from '../use-load.ts'
import { number } from '../words.ts'

export function Failure({ error, retry }: { error: unknown; retry?: () => void }) {
  if (!error) return null
  return (
    <p class="notice bad row" role="alert">
      {error instanceof Error ? error.message : String(error)}
      {retry && (
        <button type="button" class="push" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  )
}

export const Empty = ({ children }: { children: ComponentChildren }) => (
  <div class="empty stack">{children}</div>
)

export function Loaded<Data>({
  load,
  children,
}: {
  load: Load<Data>
  children: (data: Data) => ComponentChildren
}) {
  if (load.error) return <Failure error={load.error} retry={load.reload} />
  if (load.data === undefined)
    return (
      <p class="loading" role="status">
        Loading…
      </p>
    )
  return <>{children(load.data)}</>
}

export function Listed<Node>(props: {
  list: List<Node>
  empty: ComponentChildren
  children: (nodes: Node[]) => ComponentChildren
}) {
  return (
    <Loaded load={props.list}>
      {({ nodes, totalCount }) => (
        <>
          {nodes.length ? props.children(nodes) : <Empty>{props.empty}</Empty>}
          {nodes.length < totalCount && (
            <button type="button" class="more" onClick={props.list.more}>
              Show more ({number(nodes.length)} of {number(totalCount)})
            </button>
          )}
        </>
      )}
    </Loaded>
  )
}

export function Degraded({ sources }: { sources: string[] }) {
  if (!sources.length) return null
  return <p class="notice warn">Answered without: {sources.join(', ')}.</p>
}
