import { type Command, Option } from 'commander'
import { z } from 'zod'
import { Permission } from '../../generated/prisma/enums.ts'
import { call, listAll } from '../call.ts'
import { printTable } from '../print-table.ts'
import { print, type RemoteOptions, remoteCommand } from '../remote.ts'

type KeyOptions = RemoteOptions & { user?: string; permissions?: Permission[]; expires?: string }

const listed = z.looseObject({
  id: z.string(),
  name: z.string(),
  user: z.object({ email: z.string() }).transform(({ email }) => email),
})

export function addKeys(program: Command) {
  const keys = program.command('keys').description('list, create and revoke API keys')

  remoteCommand(keys, 'list')
    .description("list your keys, or as an admin the tenant's")
    .action(async (options: RemoteOptions) => {
      const rows = await listAll(
        options,
        'apiKeys',
        'id name user { email } permissions expiresAt lastUsedAt',
      )
      printTable(options, z.array(listed).parse(rows))
    })

  remoteCommand(keys, 'create')
    .description('make a key and print its secret')
    .argument('<name>', 'what it is for')
    .option('--user <id>', 'whose it is; yours by default')
    .addOption(new Option('--permissions <names...>', 'limit it to these').choices(Object.values(Permission)))
    .option('--expires <time>', 'when it stops working, such as 2030-01-31T00:00:00Z')
    .action(async (name: string, options: KeyOptions) => {
      const query =
        'mutation($input: CreateApiKeyInput!) { result: createApiKey(input: $input) { id secret } }'
      const input = {
        name,
        userId: options.user,
        permissions: options.permissions,
        expiresAt: options.expires,
      }
      const key = await call(options, z.object({ id: z.string(), secret: z.string() }), query, { input })
      print(options, key, () => [`Made the key ${key.id}. Its secret, shown only this once:`, key.secret])
    })

  remoteCommand(keys, 'revoke')
    .description('end a key at once')
    .argument('<id>', 'the key')
    .action(async (id: string, options: RemoteOptions) => {
      await call(options, z.string(), 'mutation($id: ID!) { result: revokeApiKey(id: $id) }', { id })
      print(options, { id }, () => `Revoked ${id}.`)
    })
}
