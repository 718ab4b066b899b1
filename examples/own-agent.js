// Casemind as the memory of an agent that you run yourself: fetch the context, call your model, store the turn.
//   CASEMIND_KEY=… OPENAI_API_KEY=… node examples/own-agent.js "Which hosts did the attacker reach?"
import { createClient } from 'casemind/client'
import OpenAI from 'openai'

const client = createClient({
  url: process.env.CASEMIND_URL ?? 'http://127.0.0.1:4000',
  key: process.env.CASEMIND_KEY,
})
const { id: sessionId } = (await client.startSession({ input: {} })).startSession
const question = process.argv[2]

const { context } = await client.context({ input: { query: question, sessionId, maxTokens: 2000 } })
const completion = await new OpenAI().chat.completions.create({
  model: process.env.MODEL ?? 'gpt-4o-mini',
  messages: [
    { role: 'system', content: context.instructions },
    { role: 'user', content: `${context.text}\n\n${question}` },
  ],
})
const answer = completion.choices[0].message.content
console.log(answer)

// The answer may repeat what the context held, so it is stored under the highest marking there.
const tlp = ['RED', 'AMBER_STRICT'].find((marking) =>
  context.citations.some((cited) => cited.tlp === marking),
)
const messages = [
  { role: 'USER', content: question },
  { role: 'ASSISTANT', content: answer, tlp },
]
await client.appendMessages({ input: { sessionId, messages } })
