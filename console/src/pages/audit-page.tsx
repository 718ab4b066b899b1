import type { AuditOperation, VerifyAuditLogQuery } from 'casemind/client'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { AUDIT_OPERATIONS } from '../choices.ts'
import { oneOf } from '../on-submit.ts'
import { Badge } from '../parts/badges.tsx'
import { Failure, Listed } from '../parts/states.tsx'
import { Table } from '../parts/table.tsx'
import { useAction } from '../use-action.ts'
import { useList } from '../use-load.ts'
import { clockTime, counted, words } from '../words.ts'

function Verdict({ intact, entries, firstBrokenSeq, fault }: VerifyAuditLogQuery['verifyAuditLog']) {
  return (
    <p class={`notice ${intact ? 'good' : 'bad'}`} role="status">
      {intact
        ? `The chain is intact: ${counted(entries, 'entry', 'entries')} checked.`
        : `The chain is broken at entry ${firstBrokenSeq}: ${words(fault ?? '').toLowerCase()}.`}
    </p>
  )
}

export function AuditPage() {
  const { client } = useAccount()
  const [operation, setOperation] = useState<AuditOperation>()
  const [deniedOnly, setDeniedOnly] = useState(false)
  const [verdict, setVerdict] = useState<VerifyAuditLogQuery['verifyAuditLog']>()
  const verify = useAction(async () => setVerdict((await client.verifyAuditLog()).verifyAuditLog))
  const filter = { operation: operation ? [operation] : [], success: deniedOnly ? false : null }
  const log = useList(
    async (after) => (await client.listAuditEntries({ after, filter, orderBy: 'SEQ_DESC' })).auditLog,
    [operation, deniedOnly],
  )

  return (
    <>
      <div class="row">
        <h1>Audit log</h1>
        <select
          class="push"
          aria-label="Operation"
          onChange={(event) => setOperation(oneOf(AUDIT_OPERATIONS, event.currentTarget.value))}
        >
          <option value="">Every operation</option>
          {AUDIT_OPERATIONS.map((value) => (
            <option key={value} value={value}>
              {words(value)}
            </option>
          ))}
        </select>
        <label class="row">
          <input type="checkbox" checked={deniedOnly} onChange={() => setDeniedOnly(!deniedOnly)} /> Denied
          only
        </label>
        <button type="button" onClick={log.reload}>
          Refresh
        </button>
        <button type="button" class="primary" disabled={verify.busy} onClick={() => verify.run()}>
          Verify the chain
        </button>
      </div>
      <Failure error={verify.error} />
      {verdict && <Verdict {...verdict} />}
      <Listed list={log} empty="No entry matches.">
        {(entries) => (
          <Table
            rows={entries}
            columns={{
              Entry: (entry) => <span class="mono">{entry.seq}</span>,
              'Time (UTC)': (entry) => (
                <span class="mono">
                  {entry.at.slice(0, 10)} {clockTime(entry.at)}
                </span>
              ),
              User: (entry) => entry.user?.name ?? 'The server',
              Operation: (entry) => words(entry.operation),
              Through: (entry) => <span class="mono">{entry.via}</span>,
              Resource: (entry) => (
                <span title={entry.resourceId ?? ''}>
                  {words(entry.resourceType)} <span class="quiet small">{entry.fields.join(', ')}</span>
                </span>
              ),
              Outcome: (entry) => <Badge value={entry.success ? 'ALLOWED' : 'DENIED'} />,
              Hash: (entry) => <span class="mono quiet">{entry.hash.slice(0, 10)}</span>,
            }}
          />
        )}
      </Listed>
    </>
  )
}
