import type { Client, MeQuery, Permission } from 'casemind/client'
import { createContext } from 'preact'
import { useContext } from 'preact/hooks'

export interface Account {
  client: Client
  me: MeQuery['me']
  may(permission: Permission): boolean
}

export const AccountContext = createContext<Account | undefined>(undefined)

export function useAccount(): Account {
  const account = useContext(AccountContext)
  if (!account) throw new Error('Nobody is signed in')
  return account
}
