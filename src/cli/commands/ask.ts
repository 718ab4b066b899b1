import { type RunEvent, RunEventsDocument, StartRunDocument, StartSessionDocument } from 'casemind/client'
import type { Command } from 'commander'
import { z } from 'zod'
import { findCase } from '../find-case.ts'
import { readAnswer } from '../read-answer.ts'
import { connect, print, type RemoteOptions, remoteCommand } from '../remote.ts'

const withId = z.object({ id: z.string() })

async function ask(message: string, options: RemoteOptions & { case?: string; session?: string }) {
  const server = connect(options)
  async function startSession() {
    const input = {
      investigationId: options.case && (await findCase(server, options.case)),
      device: 'Command line',
    }
    return (await server.request(z.object({ startSession: withId }), StartSessionDocument, { input }))
      .startSession.id
  }
  const sessionId = options.session ?? (await startSession())
  const { ask: run } = await server.request(z.object({ ask: withId }), StartRunDocument, {
    input: { sessionId, message },
  })

  async function* events() {
    const results = server.subscribe(z.object({ runEvents: z.custom<RunEvent>() }), RunEventsDocument, {
      runId: run.id,
    })
    for await (const { runEvents } of results) yield runEvents
  }
  const result = await readAnswer(events(), (text) => options.json || process.stdout.write(text))
  print(options, { sessionId, runId: run.id, ...result }, () => '')
  if (!options.json) console.error(`\nTo follow up: --session ${sessionId}`)
}

export function addAsk(program: Command) {
  remoteCommand(program, 'ask')
    .description('ask the assistant, and print its answer as it streams')
    .argument('<question>')
    .option('--case <case>', "a case's number or id, to ask about that case")
    .option('--session <id>', 'continue an earlier conversation')
    .action(ask)
}
