/** Runs tasks that share a key one at a time, in the order given. */
export function createKeyedQueue() {
  const tails = new Map<string, Promise<unknown>>()

  return <Result>(key: string, task: () => Promise<Result>): Promise<Result> => {
    const result = (tails.get(key) ?? Promise.resolve()).then(task)
    const release = () => tails.get(key) === tail && tails.delete(key)
    const tail: Promise<unknown> = result.then(release, release)
    tails.set(key, tail)
    return result
  }
}
