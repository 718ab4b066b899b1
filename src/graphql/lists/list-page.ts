export interface FacetCount {
  value: string | null
  count: number
}

/** One page of a list. The counts are functions, so they cost nothing unless they are asked for. */
export interface ListPage<Row> {
  edges: { node: Row; cursor: string }[]
  pageInfo: {
    hasNextPage: boolean
    hasPreviousPage: boolean
    startCursor: string | null
    endCursor: string | null
  }
  totalCount(): Promise<number>
  facet(column: string): Promise<FacetCount[]>
}
