import { writeFile } from 'node:fs/promises'
import type { ExportFormat } from 'casemind/client'
import type { Command } from 'commander'
import { Tlp } from '../../generated/prisma/enums.ts'
import { CasemindError } from '../../platform/errors.ts'
import { choiceOf } from '../choice-option.ts'
import { findCase } from '../find-by-name.ts'
import { inert, print } from '../print.ts'
import { connect, type RemoteOptions, remoteCommand } from '../remote.ts'

interface ExportOptions extends RemoteOptions {
  format: ExportFormat
  maxTlp?: Tlp
  output?: string
}

const FORMATS: ExportFormat[] = ['STIX', 'MISP', 'ENTITIES_CSV', 'TIMELINE_CSV', 'MARKDOWN', 'JSON']

async function exportCase(name: string, options: ExportOptions) {
  const { format, maxTlp, output } = options
  const client = connect(options)
  const id = await findCase(client, name)
  const { exportInvestigation: file } = await client.exportInvestigation({ id, format, maxTlp })
  const { content, ...about } = file
  if (file.textWithheld) console.error('Guarded text was left out, because your role may not read it.')
  if (!output)
    return print(options, file, (process.stdout.isTTY ? inert(content) : content).replace(/\n$/, ''))
  // The case is sealed in the database, and should not be readable by every account once it is a file.
  await writeFile(output, content, { mode: 0o600 }).catch((error: Error) => {
    throw new CasemindError('BAD_USER_INPUT', `${output} was not written: ${error.message}.`)
  })
  print(options, { ...about, output }, `Wrote ${output}, marked TLP:${file.tlp.replace('_', '+')}.`)
}

export function addExport(program: Command) {
  remoteCommand(program, 'export')
    .description('write a case as STIX, MISP, CSV, a Markdown report or JSON')
    .argument('<case>', "the case's number or id")
    .addOption(choiceOf('--format <format>', 'the kind of file', FORMATS).default('MARKDOWN'))
    .addOption(choiceOf('--max-tlp <marking>', 'leave out what is marked higher', Object.values(Tlp)))
    .option('-o, --output <file>', 'where to write it; else standard output')
    .action(exportCase)
}
