export const GRAPHIQL_EXAMPLES = `# Paste your key into the Headers tab below, then run these from the top.

query WhoAmI {
  me { name role clearance }
}
`
