import { writeFile } from 'node:fs/promises'
import type { Command } from 'commander'
import { z } from 'zod'
import { Tlp } from '../../generated/prisma/enums.ts'
import { CasemindError } from '../../platform/errors.ts'
import { choiceOf } from '../choice-option.ts'
import { findCase } from '../find-case.ts'
import { connect, print, type RemoteOptions, remoteCommand } from '../remote.ts'

interface ExportOptions extends RemoteOptions {
  format: string
  maxTlp?: string
  output?: string
}

const FORMATS = ['STIX', 'MISP', 'ENTITIES_CSV', 'TIMELINE_CSV', 'MARKDOWN', 'JSON']
const QUERY = `query($id: ID!, $format: ExportFormat!, $maxTlp: Tlp) {
  file: exportInvestigation(id: $id, format: $format, maxTlp: $maxTlp) { filename mediaType tlp textWithheld content }
}`
const exported = z.object({
  file: z.looseObject({ tlp: z.string(), textWithheld: z.boolean(), content: z.string() }),
})

export function addExport(program: Command) {
  remoteCommand(program, 'export')
    .description('write a case as STIX, MISP, CSV, a Markdown report or JSON')
    .argument('<case>', "the case's number or id")
    .addOption(choiceOf('--format <format>', 'the kind of file', FORMATS).default('MARKDOWN'))
    .addOption(choiceOf('--max-tlp <marking>', 'leave out what is marked higher', Object.values(Tlp)))
    .option('-o, --output <file>', 'where to write it; else standard output')
    .action(async (name: string, options: ExportOptions) => {
      const { format, maxTlp, output } = options
      const server = connect(options)
      const { file } = await server.request(exported, QUERY, {
        id: await findCase(server, name),
        format,
        maxTlp,
      })
      const { content, ...about } = file
      if (file.textWithheld) console.error('Guarded text was left out, because your role may not read it.')
      if (!output) return print(options, file, () => content.replace(/\n$/, ''))
      // The case is sealed in the database, and should not be readable by every account once it is a file.
      await writeFile(output, content, { mode: 0o600 }).catch(() => {
        throw new CasemindError('BAD_USER_INPUT', `${output} cannot be written.`)
      })
      print(options, { ...about, output }, () => `Wrote ${output}, marked TLP:${file.tlp}.`)
    })
}
