import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** From "1:56 pm on 8 May, 2023". The data names no zone. */
function dateOf(written) {
  const [time, day] = written.split(' on ')
  return new Date(`${day} ${time} UTC`).toISOString()
}

function sessionsOf(conversation) {
  return Object.keys(conversation)
    .filter((name) => /^session_\d+$/.test(name))
    .map((name) =>
      conversation[name].map(({ dia_id: key, speaker, text, blip_caption: caption }) => ({
        key,
        speaker,
        text: caption ? `${text} [shares a photo: ${caption}]` : text,
        createdAt: dateOf(conversation[`${name}_date_time`]),
      })),
    )
}

async function storeSessions(tenant, sessions) {
  const client = await tenant.user('ANALYST')
  const ids = new Map()
  for (const turns of sessions) {
    const session = await client.gql('mutation { startSession(input: {}) { id } }')
    const messages = turns.map(({ speaker, text, createdAt }) => ({
      role: 'USER',
      name: speaker,
      content: text,
      createdAt,
    }))
    const stored = await client.gql(
      'mutation ($input: AppendMessagesInput!) { appendMessages(input: $input) { id } }',
      { input: { sessionId: session.id, messages } },
    )
    for (const [at, { id }] of stored.entries()) ids.set(turns[at].key, id)
  }
  return { client, ids }
}

function corpusOf({ conversation, qa }) {
  const sessions = sessionsOf(conversation)
  const turns = sessions.flat()
  const known = new Set(turns.map(({ key }) => key))
  const questions = qa
    .filter(({ category }) => category >= 1 && category <= 4)
    .map(({ question, evidence }) => ({
      query: question,
      answers: [...new Set(evidence.flatMap((ids) => ids.split(/[;\s]+/)))].filter((key) => known.has(key)),
    }))
  return {
    kind: 'MESSAGE',
    documents: turns.map(({ key, speaker, text }) => ({ key, text: `${speaker}: ${text}` })),
    questions: questions.filter(({ answers }) => answers.length > 0),
    store: (tenant) => storeSessions(tenant, sessions),
  }
}

/** One corpus, and one user, for each conversation in the JSON files of `locomo/`. */
export function locomoCorpora(folder) {
  const directory = join(folder, 'locomo')
  const files = existsSync(directory) ? readdirSync(directory).filter((file) => file.endsWith('.json')) : []
  return files.flatMap((file) => JSON.parse(readFileSync(join(directory, file), 'utf8')).map(corpusOf))
}
