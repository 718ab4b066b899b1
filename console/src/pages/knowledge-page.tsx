import type { KnowledgeFieldsFragment } from 'casemind/client'
import type { ComponentChildren } from 'preact'
import { useState } from 'preact/hooks'
import { useAccount } from '../account.ts'
import { Badge, InstructionWarning, Marking } from '../parts/badges.tsx'
import { SearchBox } from '../parts/controls.tsx'
import { Field } from '../parts/field.tsx'
import { Failure, Listed } from '../parts/states.tsx'
import { useAction } from '../use-action.ts'
import { useChanges } from '../use-changes.ts'
import { useList } from '../use-load.ts'
import { counted, words } from '../words.ts'

function Entry({ entry, children }: { entry: KnowledgeFieldsFragment; children?: ComponentChildren }) {
  return (
    <article class="card stack tight">
      <p class="row quiet small">
        <Badge value={entry.type} />
        <Marking tlp={entry.tlp} />
        {entry.readsAsInstruction && <InstructionWarning />}
        {words(entry.origin)} · {entry.author?.name} · confidence {entry.confidence.toFixed(2)} · recalled{' '}
        {counted(entry.accessCount, 'time')}
      </p>
      {entry.title && (
        <h3>
          <Field of={entry} name="title" />
        </h3>
      )}
      <p>
        <Field of={entry} name="content" />
      </p>
      {children}
    </article>
  )
}

function ReviewQueue({ revision }: { revision: number }) {
  const { client } = useAccount()
  const queue = useList(
    async (after) => (await client.listProposedKnowledge({ after })).knowledgeReviewQueue,
    [],
    revision,
  )
  // `updatedAt` ties the decision to the text that the reviewer has read.
  const review = useAction(
    (decide: 'approveKnowledge' | 'rejectKnowledge', { id, updatedAt }: KnowledgeFieldsFragment) =>
      client[decide]({ input: { id, updatedAt } }).finally(queue.reload),
  )
  return (
    <section class="stack" aria-label="Waiting for review">
      <h2>Waiting for review</h2>
      <Failure error={review.error} />
      <Listed
        list={queue}
        empty="Nothing is waiting. What the assistant proposes shows here before others can recall it."
      >
        {(entries) =>
          entries.map((entry) => (
            <Entry key={entry.id} entry={entry}>
              <p class="row">
                <button
                  type="button"
                  class="primary"
                  disabled={review.busy}
                  onClick={() => review.run('approveKnowledge', entry)}
                >
                  Approve
                </button>
                <button
                  type="button"
                  disabled={review.busy}
                  onClick={() => review.run('rejectKnowledge', entry)}
                >
                  Reject
                </button>
              </p>
            </Entry>
          ))
        }
      </Listed>
    </section>
  )
}

export function KnowledgePage() {
  const { client, may } = useAccount()
  const [search, setSearch] = useState('')
  const revision = useChanges()
  const published = useList(
    async (after) =>
      (await client.listKnowledge({ first: 20, after, search, filter: { status: ['PUBLISHED'] } }))
        .knowledgeEntries,
    [search],
    revision,
  )
  return (
    <>
      <div class="row">
        <h1>Knowledge</h1>
        <SearchBox label="Search published knowledge" onSearch={setSearch} />
      </div>
      {may('REVIEW_KNOWLEDGE') && <ReviewQueue revision={revision} />}
      <section class="stack" aria-label="Published">
        <h2>Published</h2>
        <Listed
          list={published}
          empty={search ? 'No entry matches.' : 'Nothing yet. Closing a case publishes its lessons here.'}
        >
          {(entries) => entries.map((entry) => <Entry key={entry.id} entry={entry} />)}
        </Listed>
      </section>
    </>
  )
}
