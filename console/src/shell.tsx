import type { Permission } from 'casemind/client'
import type { FunctionComponent } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { useAccount } from './account.ts'
import { CasePage } from './case/case-page.tsx'
import { AuditPage } from './pages/audit-page.tsx'
import { CasesPage } from './pages/cases-page.tsx'
import { KnowledgePage } from './pages/knowledge-page.tsx'
import { RecallPage } from './pages/recall-page.tsx'
import { RunsPage } from './pages/runs-page.tsx'
import { Marking } from './parts/badges.tsx'
import { RecordViewer } from './parts/record-viewer.tsx'
import { words } from './words.ts'

const PAGES: { path: string; name: string; needs: Permission; Page: FunctionComponent }[] = [
  { path: 'cases', name: 'Cases', needs: 'READ_TEAM', Page: CasesPage },
  { path: 'recall', name: 'Recall', needs: 'READ_OWN', Page: RecallPage },
  { path: 'knowledge', name: 'Knowledge', needs: 'READ_TEAM', Page: KnowledgePage },
  { path: 'runs', name: 'Runs', needs: 'READ_OWN', Page: RunsPage },
  { path: 'audit', name: 'Audit log', needs: 'READ_AUDIT_LOG', Page: AuditPage },
]

function useRoute() {
  const [hash, setHash] = useState(location.hash)
  useEffect(() => {
    const follow = () => setHash(location.hash)
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [])
  return hash.split('/').slice(1)
}

export function Shell({ signOut }: { signOut: () => void }) {
  const { me, may } = useAccount()
  const [path, caseId] = useRoute()
  const pages = PAGES.filter(({ needs }) => may(needs))
  const current = pages.find((page) => page.path === path) ?? pages[0]

  return (
    <RecordViewer>
      <header class="top">
        <a class="brand" href="#/cases">
          <img src="icon.svg" alt="" /> Casemind
        </a>
        <nav aria-label="Pages">
          {pages.map((page) => (
            <a key={page.path} href={`#/${page.path}`} aria-current={page === current ? 'page' : undefined}>
              {page.name}
            </a>
          ))}
          <a href="graphql" target="_blank" rel="noreferrer">
            GraphiQL
          </a>
        </nav>
        <span class="row push">
          <span class="quiet">
            {me.name} · {words(me.role)}
          </span>
          <Marking tlp={me.clearance} title="Your clearance" />
          <button type="button" onClick={signOut}>
            Sign out
          </button>
        </span>
      </header>
      {caseId ? (
        <CasePage key={caseId} id={caseId} />
      ) : (
        <main class="page stack">{current && <current.Page />}</main>
      )}
    </RecordViewer>
  )
}
