// Lists the open cases, then prints each change to a case as it is committed. A VIEWER's key is enough.
//   CASEMIND_KEY=… node examples/dashboard-feed.js
import { createClient, paginate } from 'casemind/client'

const client = createClient({
  url: process.env.CASEMIND_URL ?? 'http://127.0.0.1:4000',
  key: process.env.CASEMIND_KEY,
})

// Taking the cursor first means that nothing between the list and the stream is missed.
const { changeCursor } = await client.changeCursor()
const filter = { status: ['OPEN', 'IN_PROGRESS', 'CONTAINED'] }
for await (const open of paginate(
  async (after) => (await client.listInvestigations({ after, filter })).investigations,
)) {
  console.log(open.caseNumber, open.severity, open.title)
}

for await (const { action, resourceType, investigation } of client.followChanges({ after: changeCursor })) {
  if (investigation) console.log(investigation.caseNumber, investigation.severity, resourceType, action)
}
