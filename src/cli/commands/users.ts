import { type Command, Option } from 'commander'
import { z } from 'zod'
import { Role, Tlp } from '../../generated/prisma/enums.ts'
import { call, fields, listAll } from '../call.ts'
import { printTable } from '../print-table.ts'
import { type RemoteOptions, remoteCommand } from '../remote.ts'

const USER = 'id name email role clearance disabled'

type UserOptions = RemoteOptions & {
  name?: string
  role?: Role
  clearance?: Tlp
  disable?: true
  enable?: true
}

const erasure = z.object({ status: z.string(), steps: z.array(fields), legalHolds: z.array(fields) })

const roleOption = () => new Option('--role <role>', 'what they may do').choices(Object.values(Role))
const clearanceOption = () =>
  new Option('--clearance <tlp>', 'the highest marking that they see').choices(Object.values(Tlp))

async function save(options: RemoteOptions, action: 'create' | 'update', input: object) {
  const type = action === 'create' ? 'CreateUserInput' : 'UpdateUserInput'
  const query = `mutation($input: ${type}!) { result: ${action}User(input: $input) { ${USER} } }`
  const user = await call(options, fields, query, { input })
  printTable(options, [user], user)
}

export function addUsers(program: Command) {
  const users = program.command('users').description("manage the users of the key's tenant")

  remoteCommand(users, 'list')
    .description('list the users')
    .action(async (options: RemoteOptions) => printTable(options, await listAll(options, 'users', USER)))

  remoteCommand(users, 'create')
    .description('add a user; give them a key with `keys create`')
    .argument('<email>', 'their address')
    .option('--name <name>', 'the name to show; the address by default')
    .addOption(roleOption().makeOptionMandatory())
    .addOption(clearanceOption())
    .action((email: string, options: UserOptions) =>
      save(options, 'create', {
        email,
        name: options.name ?? email,
        role: options.role,
        clearance: options.clearance,
      }),
    )

  remoteCommand(users, 'update')
    .description('change, disable or enable a user')
    .argument('<id>', 'the user')
    .option('--name <name>', 'the name to show')
    .addOption(roleOption())
    .addOption(clearanceOption())
    .addOption(new Option('--disable', 'stop their keys and tokens').conflicts('enable'))
    .option('--enable', 'let them sign in again')
    .action((id: string, options: UserOptions) => {
      const { name, role, clearance, disable, enable } = options
      return save(options, 'update', { id, name, role, clearance, disabled: enable ? false : disable })
    })

  remoteCommand(users, 'export')
    .description('print all that is kept about a user, as JSON')
    .argument('<id>', 'the user')
    .action(async (id: string, options: RemoteOptions) => {
      const query = 'query($id: ID!) { result: exportUserData(userId: $id) }'
      console.log(JSON.stringify(await call(options, fields, query, { id }), null, 2))
    })

  remoteCommand(users, 'erase')
    .description("count what erasing a user's personal data would do or, with --yes, do it")
    .argument('<id>', 'the user')
    .option('--yes', 'erase for good')
    .action(async (id: string, options: RemoteOptions & { yes?: true }) => {
      const query = `mutation($id: ID!, $dryRun: Boolean) {
        result: eraseUser(userId: $id, dryRun: $dryRun) { status steps { name affected } legalHolds { id } } }`
      const report = await call(options, erasure, query, { id, dryRun: !options.yes })
      printTable(options, report.steps, report)
      if (report.status === 'PLANNED') console.error('Nothing was changed. Add --yes to erase.')
      if (report.status === 'HELD') process.exitCode = 1
    })
}
