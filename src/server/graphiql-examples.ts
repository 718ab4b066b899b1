export const GRAPHIQL_EXAMPLES = `# Paste your key into the Headers tab below, then run these from the top with the ▶ button.

query WhoAmI {
  me { name role clearance }
}

mutation LoadTheExampleCases {
  seed(input: { sets: ["demo"] }) { name inserted }
}

query Cases {
  investigations {
    nodes {
      caseNumber
      title
      tlp
      timeline { nodes { occurredAt description } }
    }
  }
}

query Recall {
  recall(input: { query: "How did the attacker get in to the VPN?", limit: 3 }) {
    hits { kind text score }
  }
}

mutation StartSession {
  startSession(input: {}) { id }
}

# In the Variables tab: { "sessionId": "…" }
mutation Ask($sessionId: ID!) {
  ask(input: { sessionId: $sessionId, message: "Have we seen 198.51.100.23 before?" }) { id }
}

# In the Variables tab: { "runId": "…" }
subscription Answer($runId: ID!) {
  runEvents(runId: $runId) {
    ... on Token { text }
    ... on RunCompleted { citations { number resourceType excerpt } }
  }
}
`
