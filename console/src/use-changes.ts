import { useEffect, useState } from 'preact/hooks'
import { useAccount } from './account.ts'

const SETTLE_MS = 250

/** A number that rises when something changes, to load again on. A burst of changes counts once. */
export function useChanges(investigationId?: string) {
  const { client } = useAccount()
  const [revision, setRevision] = useState(0)

  useEffect(() => {
    const left = new AbortController()
    let timer: number | undefined
    const bump = () => {
      timer ??= setTimeout(() => {
        timer = undefined
        setRevision((count) => count + 1)
      }, SETTLE_MS)
    }
    async function follow() {
      const options = { signal: left.signal, retryForMs: Number.POSITIVE_INFINITY }
      const { changeCursor: after } = await client.changeCursor({}, options)
      // What changed between the page's first load and this cursor is covered by loading once more.
      bump()
      for await (const _change of client.followChanges({ investigationId, after }, options)) bump()
    }
    // A stream that ends has lost its access, which the next load will show.
    follow().catch(bump)
    return () => {
      left.abort()
      clearTimeout(timer)
    }
  }, [client, investigationId])

  return revision
}
