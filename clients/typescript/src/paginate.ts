export interface Page<Node> {
  nodes: Node[]
  pageInfo: { hasNextPage: boolean; endCursor?: string | null | undefined }
}

/**
 * Every row of a list, fetched a page at a time as the loop asks for more:
 * `paginate(async (after) => (await client.listInvestigations({ after })).investigations)`.
 */
export async function* paginate<Node>(
  fetchPage: (after: string | undefined) => Promise<Page<Node> | null | undefined>,
): AsyncGenerator<Node> {
  let after: string | undefined
  do {
    const page = await fetchPage(after)
    yield* page?.nodes ?? []
    after = (page?.pageInfo.hasNextPage && page.pageInfo.endCursor) || undefined
  } while (after)
}
