import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force'

export const CANVAS = { width: 520, height: 330 }
const MARGIN = { x: 75, y: 26 }

/** Where each node goes. The layout runs to its end at once, and the same graph always gets the same picture. */
export function layOutGraph(ids: string[], edges: { fromId: string; toId: string }[]) {
  const nodes = ids.map((id): { id: string; x?: number; y?: number } => ({ id }))
  const links = edges.map(({ fromId, toId }) => ({ source: ids.indexOf(fromId), target: ids.indexOf(toId) }))
  forceSimulation(nodes)
    .force('links', forceLink(links.filter(({ source, target }) => source >= 0 && target >= 0)).distance(40))
    .force('apart', forceManyBody().strength(-900))
    .force('x', forceX().strength(0.05))
    .force('y', forceY().strength(0.05))
    .stop()
    .tick(300)

  function fit(axis: 'x' | 'y', length: number) {
    const values = nodes.map((node) => node[axis] ?? 0)
    const low = Math.min(...values)
    const range = Math.max(...values) - low
    return values.map(
      (value) => MARGIN[axis] + (length - 2 * MARGIN[axis]) * (range ? (value - low) / range : 0.5),
    )
  }
  const [xs, ys] = [fit('x', CANVAS.width), fit('y', CANVAS.height)]
  return (id: string) => ({ x: xs[ids.indexOf(id)] ?? 0, y: ys[ids.indexOf(id)] ?? 0 })
}
