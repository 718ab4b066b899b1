import { type Command, Option } from 'commander'
import { findCase } from '../find-by-name.ts'
import { inert, print } from '../print.ts'
import { readAnswer } from '../read-answer.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

async function ask(message: string, options: RemoteOptions & { case?: string; session?: string }) {
  const client = connect(options)
  const write = (text: string) => options.json || process.stdout.write(text)
  async function startSession() {
    const investigationId = options.case && (await findCase(client, options.case))
    return (await client.startSession({ input: { investigationId, device: 'Command line' } })).startSession.id
  }
  const sessionId = options.session ?? (await startSession())
  const runId = (await client.startRun({ input: { sessionId, message } })).ask.id

  const { hadGap, ...result } = await readAnswer(client.followRun(runId), write)
  if (hadGap) {
    result.answer = (await client.getRun({ id: runId })).run?.answer ?? result.answer
    write(`\n\nPart of the stream was lost. The whole answer:\n\n${inert(result.answer)}`)
  }
  print(options, { sessionId, runId, ...result }, '')
  if (!options.json) console.error(`\nTo follow up: --session ${sessionId}`)
}

export function addAsk(program: Command) {
  remoteCommand(program, 'ask')
    .description('ask the assistant, and print its answer as it streams')
    .argument('<question>', 'what to ask, in quotes')
    .addOption(new Option('--case <case>', "a case's number or id, to ask about it").conflicts('session'))
    .option('--session <id>', 'continue an earlier conversation')
    .action(ask)
}
