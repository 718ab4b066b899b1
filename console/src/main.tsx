import { render } from 'preact'
import { Shell } from './shell.tsx'
import { SignIn } from './sign-in.tsx'

render(<SignIn>{(signOut) => <Shell signOut={signOut} />}</SignIn>, document.body)
