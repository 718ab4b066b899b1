import type { Page } from 'casemind/client'
import { useEffect, useRef, useState } from 'preact/hooks'

export interface Load<Data> {
  data?: Data
  error?: unknown
  reload(): void
}

/**
 * Loads again when an input changes. The last data stays on screen meanwhile, but not after a failure.
 * A new `revision` waits for the load under way: on a busy server, starting over would never finish.
 */
export function useLoad<Data>(
  load: (signal: AbortSignal) => Promise<Data>,
  inputs: unknown[],
  revision = 0,
): Load<Data> {
  const [state, setState] = useState<Omit<Load<Data>, 'reload'> & { revision?: number }>({})
  const [attempt, setAttempt] = useState(0)
  const wanted = useRef(revision)
  if (state.revision === wanted.current) wanted.current = revision
  const loading = wanted.current
  useEffect(() => {
    const stale = new AbortController()
    const settle = (next: typeof state) => stale.signal.aborted || setState({ ...next, revision: loading })
    load(stale.signal).then(
      (data) => settle({ data }),
      (error: unknown) => settle({ error }),
    )
    return () => stale.abort()
  }, [...inputs, attempt, loading])
  return { ...state, reload: () => setAttempt((count) => count + 1) }
}

export type List<Node> = Load<{ nodes: Node[]; totalCount: number }> & { more(): void }

/** A list that grows a page at a time, and keeps its length when it is reloaded. */
export function useList<Node>(
  fetchPage: (
    after: string | null | undefined,
  ) => Promise<(Page<Node> & { totalCount: number }) | null | undefined>,
  inputs: unknown[],
  revision = 0,
): List<Node> {
  const [pages, setPages] = useState(1)
  const load = useLoad(
    async () => {
      let page = await fetchPage(undefined)
      const nodes = [...(page?.nodes ?? [])]
      for (let read = 1; read < pages && page?.pageInfo.hasNextPage; read += 1) {
        page = await fetchPage(page.pageInfo.endCursor)
        nodes.push(...(page?.nodes ?? []))
      }
      return { nodes, totalCount: page?.totalCount ?? 0 }
    },
    [...inputs, pages],
    revision,
  )
  return { ...load, more: () => setPages(pages + 1) }
}
