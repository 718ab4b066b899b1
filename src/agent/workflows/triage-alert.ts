import type { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { markingFor } from '../../access/policy.ts'
import { readAlert } from '../../exchange/read/alerts/read-alert.ts'
import { isObject, listOf } from '../../exchange/read/json-values.ts'
import { parseJsonDocuments } from '../../exchange/read/parse-json-documents.ts'
import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { matchKey } from '../../indicators/normalise-indicator.ts'
import { fence } from '../../models/fence.ts'
import { truncateToTokens } from '../../models/tokens/count-tokens.ts'
import { badInput, hasCode } from '../../platform/errors.ts'
import { parseInput, sealedText } from '../../platform/input.ts'
import type { AgentServices } from '../agent-services.ts'
import { runInput, startRun } from '../runs/start-run.ts'
import { triagePlaybook } from './triage-playbook.ts'

/** How much of the alert the session keeps, and a model reads. The playbook reads all of it. */
const KEPT_TOKENS = 2000

const triageInput = runInput.extend({ alert: sealedText() })

/** Text that only starts like JSON is read as text. */
function jsonValues(text: string) {
  try {
    return parseJsonDocuments(text)?.flatMap(({ value }) => listOf(value)) ?? []
  } catch (error) {
    if (hasCode(error, 'BAD_USER_INPUT', 'LIMIT_EXCEEDED')) return []
    throw error
  }
}

function readOneAlert(text: string) {
  const [json, ...more] = jsonValues(text).filter(isObject)
  if (more.length)
    throw badInput('alert', `holds ${more.length + 1} alerts. Triage one at a time, or import the file.`)
  if (json) return readAlert(json)
  const indicators = new Map(extractIndicators(text).map((indicator) => [matchKey(indicator), indicator]))
  return {
    description: text.trim(),
    severity: undefined,
    tlp: undefined,
    indicators: [...indicators.values()],
  }
}

export function triageAlert(services: AgentServices, actor: Actor, input: z.input<typeof triageInput>) {
  const { alert: text, ...request } = parseInput(triageInput, input)
  const alert = readOneAlert(text)
  const kept = truncateToTokens(text, KEPT_TOKENS)
  // Fenced as it is stored, since later runs send the session's messages as the user's own words.
  const question = `Triage this alert.\n${fence({ source: 'alert', text: kept === text ? text : `${kept} […]` })}`
  const tlp = alert.tlp && markingFor(actor, alert.tlp)
  return startRun(services, actor, { ...request, question, tlp }, (run) =>
    triagePlaybook(run, { ...alert, text }),
  )
}
