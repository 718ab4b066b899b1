import type { Client } from 'casemind/client'
import { PHISHING, SCANNER } from '../privacy/seeds/demo-incidents.ts'
import type { TestServer } from '../testing/start-test-server.ts'
import { readAnswer } from './read-answer.ts'

type Write = (text: string) => unknown

async function ask(write: Write, client: Client, message: string, investigationId?: string) {
  const { startSession } = await client.startSession({ input: { investigationId } })
  write(`   > ${message}\n\n   `)
  const { answer, citations } = await readAnswer(
    client.ask({ sessionId: startSession.id, message }),
    (text) => write(text.replaceAll('\n', '\n   ')),
  )
  write('\n\n')
  return { answer, citations }
}

async function phishing(server: TestServer, write: Write) {
  const lead = await server.addUser({ role: 'LEAD', clearance: 'RED', name: 'Incident lead' })
  const analyst = await server.addUser({ role: 'ANALYST', clearance: 'AMBER', name: 'Analyst' })

  write('\n1. An alert opens a case.\n')
  const { createInvestigationFromFile: report } = await lead.client.createInvestigationFromFile({
    input: {
      filename: 'alert.json',
      contentBase64: btoa(JSON.stringify(PHISHING.alert)),
      memberIds: [analyst.id],
    },
  })
  const opened = report.investigation
  if (!opened) throw new Error('The alert opened no case')
  write(
    `   ${opened.caseNumber}: ${opened.title} (read as ${report.format}, ${report.entitiesCreated} entities)\n`,
  )

  write('\n2. The lead adds evidence.\n')
  for (const evidence of Object.values(PHISHING.evidence)) {
    const { addEvidence } = await lead.client.addEvidence({
      input: { investigationId: opened.id, ...evidence },
    })
    write(`   TLP:${addEvidence.tlp.padEnd(5)} ${addEvidence.source}\n`)
  }

  write('\n3. The lead, cleared for RED, asks. The answer streams.\n')
  const full = await ask(write, lead.client, PHISHING.question, opened.id)
  write('4. An analyst on the same case, cleared for AMBER, asks the same.\n')
  const limited = await ask(write, analyst.client, PHISHING.question, opened.id)
  const [leadSaw, analystSaw] = [full, limited].map(({ answer }) => answer.includes(PHISHING.redDetail))
  write(
    `   The RED detail is in the lead's answer: ${leadSaw ? 'yes' : 'no'}. In the analyst's: ${analystSaw ? 'yes' : 'no'}.\n`,
  )
  return { redDetail: { lead: leadSaw, analyst: analystSaw }, lead: full, analyst: limited }
}

async function falsePositive(server: TestServer, write: Write) {
  const { client } = await server.addUser({ role: 'SENIOR_ANALYST', name: 'Day shift' })
  const outsider = await server.addUser({ role: 'ANALYST', name: 'Night shift' })
  const { title, summary, evidence, resolution, question } = SCANNER

  write('\n5. Another team closes a case as a false positive.\n')
  const { id } = (await client.createInvestigation({ input: { title, summary } })).createInvestigation
  await client.addEvidence({ input: { investigationId: id, ...evidence } })
  const { closeInvestigation: closed } = await client.closeInvestigation({
    input: { id, disposition: 'FALSE_POSITIVE', resolution },
  })
  write(`   ${closed.caseNumber}: ${closed.title}\n`)

  write('\n6. An analyst who cannot see that case meets the same alert, and is told its lesson.\n')
  return ask(write, outsider.client, question)
}

/** Works through two incidents as a real client, telling the story to `write`. */
export async function walkThrough(server: TestServer, write: Write) {
  return { ...(await phishing(server, write)), outsider: await falsePositive(server, write) }
}
