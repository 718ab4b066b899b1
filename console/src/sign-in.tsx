import { createClient } from 'casemind/client'
import type { ComponentChildren } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { type Account, AccountContext } from './account.ts'
import { onSubmit } from './on-submit.ts'
import { Failure } from './parts/states.tsx'
import { useAction } from './use-action.ts'

/** Session storage ends with the tab, so a key is not left behind on a shared machine. */
const STORED_KEY = 'casemind-key'

export function SignIn({ children }: { children: (signOut: () => void) => ComponentChildren }) {
  const [account, setAccount] = useState<Account>()
  const signIn = useAction(async (key: string) => {
    sessionStorage.removeItem(STORED_KEY)
    const client = createClient({ url: new URL('.', location.href).href, key })
    const { me, myPermissions } = await client.me()
    sessionStorage.setItem(STORED_KEY, key)
    setAccount({ client, me, may: (permission) => myPermissions.includes(permission) })
  })
  const stored = sessionStorage.getItem(STORED_KEY)
  useEffect(() => void (stored && signIn.run(stored)), [])

  function signOut() {
    sessionStorage.removeItem(STORED_KEY)
    void account?.client.close()
    setAccount(undefined)
  }

  if (account) return <AccountContext.Provider value={account}>{children(signOut)}</AccountContext.Provider>
  return (
    <main class="sign-in">
      <form class="card stack" onSubmit={onSubmit((field) => signIn.run(field('key').trim()))}>
        <h1 class="brand">
          <img src="icon.svg" alt="" /> Casemind
        </h1>
        <p class="quiet">The memory of your security team's assistant.</p>
        <label>
          API key
          <input name="key" type="password" required autofocus autocomplete="off" placeholder="cm_…" />
        </label>
        <Failure error={signIn.error} />
        <button type="submit" class="primary" disabled={signIn.busy}>
          {signIn.busy ? 'Signing in…' : 'Sign in'}
        </button>
        <p class="quiet small">
          The server printed the operator's key on its first start. It is kept for this tab only.
        </p>
      </form>
    </main>
  )
}
