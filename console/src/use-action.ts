import { useState } from 'preact/hooks'

/** Something that the user starts, with whether it is under way and how it failed. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>) {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false })
  async function run(...args: Args) {
    setState({ busy: true })
    try {
      await work(...args)
      setState({ busy: false })
    } catch (error) {
      setState({ busy: false, error })
    }
  }
  return { ...state, run }
}
