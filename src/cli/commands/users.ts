import { type Command, Option } from 'commander'
import { Role, Tlp } from '../../generated/prisma/enums.ts'
import { choiceOf } from '../choice-option.ts'
import { findUser } from '../find-by-name.ts'
import { print, table } from '../print.ts'
import { connect, everyRow, type RemoteOptions, remoteCommand } from '../remote.ts'

type UserOptions = RemoteOptions & { name?: string; role?: Role; clearance?: Tlp }

const WHO = "the user's address or id"

const roleOption = () => choiceOf('--role <role>', 'what they may do', Object.values(Role))
const clearanceOption = () =>
  choiceOf('--clearance <marking>', 'the highest marking that they see', Object.values(Tlp))

async function create(email: string, options: UserOptions & { role: Role }) {
  const { name = email, role, clearance } = options
  const { createUser: user } = await connect(options).createUser({ input: { email, name, role, clearance } })
  print(options, user, table([user]))
}

async function update(who: string, options: UserOptions & { disable?: true; enable?: true }) {
  const client = connect(options)
  const { name, role, clearance, disable, enable } = options
  const { updateUser: user } = await client.updateUser({
    input: { id: await findUser(client, who), name, role, clearance, disabled: enable ? false : disable },
  })
  print(options, user, table([user]))
}

async function erase(who: string, options: RemoteOptions & { yes?: true }) {
  const client = connect(options)
  const userId = await findUser(client, who)
  const { eraseUser: report } = await client.eraseUser({ userId, dryRun: !options.yes })
  print(options, report, table(report.steps))
  if (report.status === 'PLANNED') console.error('Nothing was changed. Add --yes to erase.')
  if (report.status === 'HELD') {
    console.error(`A legal hold stops the erasure: ${report.legalHolds.map(({ id }) => id).join(', ')}.`)
    process.exitCode = 1
  }
}

export function addUsers(program: Command) {
  const users = program.command('users').description("manage the users of the key's tenant")

  remoteCommand(users, 'list')
    .description('list the users')
    .action(async (options: RemoteOptions) => {
      const client = connect(options)
      const rows = await everyRow(async (page) => (await client.listUsers(page)).users)
      print(options, rows, table(rows))
    })

  remoteCommand(users, 'create')
    .description('add a user; give them a key with `keys create`')
    .argument('<email>', 'their address')
    .option('--name <name>', 'the name to show; the address by default')
    .addOption(roleOption().makeOptionMandatory())
    .addOption(clearanceOption())
    .action(create)

  remoteCommand(users, 'update')
    .description('change, disable or enable a user')
    .argument('<user>', WHO)
    .option('--name <name>', 'the name to show')
    .addOption(roleOption())
    .addOption(clearanceOption())
    .addOption(new Option('--disable', 'stop their keys and tokens').conflicts('enable'))
    .option('--enable', 'let them sign in again')
    .action(update)

  remoteCommand(users, 'export')
    .description('print all that is kept about a user, as JSON')
    .argument('<user>', WHO)
    .action(async (who: string, options: RemoteOptions) => {
      const client = connect(options)
      const { exportUserData } = await client.exportUserData({ userId: await findUser(client, who) })
      console.log(JSON.stringify(exportUserData, null, 2))
    })

  remoteCommand(users, 'erase')
    .description("count what erasing a user's personal data would do or, with --yes, do it")
    .argument('<user>', WHO)
    .option('--yes', 'erase for good')
    .action(erase)
}
