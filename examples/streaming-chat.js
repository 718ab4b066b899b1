// Asks a question and prints the answer as it is written. A dropped connection resumes by itself.
//   CASEMIND_KEY=… node examples/streaming-chat.js "What do we know about 203.0.113.77?"
import { createClient } from 'casemind/client'

const client = createClient({
  url: process.env.CASEMIND_URL ?? 'http://127.0.0.1:4000',
  key: process.env.CASEMIND_KEY,
})
const { startSession } = await client.startSession({ input: {} })

for await (const event of client.ask({ sessionId: startSession.id, message: process.argv[2] })) {
  if (event.__typename === 'Token') process.stdout.write(event.text)
  if (event.__typename === 'ToolStarted') console.log(`(${event.tool}…)`)
  if (event.__typename === 'RunFailed') throw new Error(event.message)
  if (event.__typename === 'RunCompleted') console.log(`\n\n${event.citations.length} citations`)
}
await client.close()
