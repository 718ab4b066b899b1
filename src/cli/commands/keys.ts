import { type Command, Option } from 'commander'
import { Permission } from '../../generated/prisma/enums.ts'
import { oneOf } from '../choice-option.ts'
import { findUser } from '../find-by-name.ts'
import { print, table } from '../print.ts'
import { connect, everyRow, type RemoteOptions, remoteCommand } from '../remote.ts'

type KeyOptions = RemoteOptions & { user?: string; permissions?: Permission[]; expires?: string }

const PERMISSIONS = Object.values(Permission)

export function addKeys(program: Command) {
  const keys = program.command('keys').description('list, create and revoke API keys')

  remoteCommand(keys, 'list')
    .description("list your keys, or as an admin the tenant's")
    .action(async (options: RemoteOptions) => {
      const client = connect(options)
      const found = await everyRow(async (page) => (await client.listApiKeys(page)).apiKeys)
      const rows = found.map((key) => ({ ...key, user: key.user.email }))
      print(options, rows, table(rows))
    })

  remoteCommand(keys, 'create')
    .description('make a key and print its secret')
    .argument('<name>', 'what it is for')
    .option('--user <user>', 'whose it is, by address or id; yours by default')
    .addOption(
      new Option('--permissions <names...>', 'limit it to these')
        .choices(PERMISSIONS)
        .argParser((typed, earlier: string[] = []) => [...earlier, oneOf(PERMISSIONS)(typed)]),
    )
    .option('--expires <time>', 'when it stops working, such as 2030-01-31T00:00:00Z')
    .action(async (name: string, options: KeyOptions) => {
      const client = connect(options)
      const { user, permissions, expires: expiresAt } = options
      const userId = user && (await findUser(client, user))
      const { createApiKey: key } = await client.createApiKey({
        input: { name, userId, permissions, expiresAt },
      })
      print(options, key, [`Made the key ${key.id}. Its secret, shown only this once:`, key.secret])
    })

  remoteCommand(keys, 'revoke')
    .description('end a key at once')
    .argument('<id>', "the key's id, from `keys list`")
    .action(async (id: string, options: RemoteOptions) => {
      await connect(options).revokeApiKey({ id })
      print(options, { id }, `Revoked ${id}.`)
    })
}
