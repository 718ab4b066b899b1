import type { Client } from 'casemind/client'
import type { Command } from 'commander'
import { CasemindError } from '../../platform/errors.ts'
import { download } from '../download.ts'
import { print, table } from '../print.ts'
import { connect, everyRow, type RemoteOptions, remoteCommand } from '../remote.ts'

const everyTenant = (client: Client) => everyRow(async (page) => (await client.listTenants(page)).tenants)

export function addTenants(program: Command) {
  const tenants = program.command('tenants').description('list, create, export and delete organisations')

  remoteCommand(tenants, 'list')
    .description("list every tenant; needs the operator's key")
    .action(async (options: RemoteOptions) => {
      const rows = await everyTenant(connect(options))
      print(options, rows, table(rows))
    })

  remoteCommand(tenants, 'create')
    .description("add a tenant and print its first admin's key; needs the operator's key")
    .argument('<slug>', 'its short name')
    .option('--name <name>', 'the name to show; the slug by default')
    .action(async (slug: string, options: RemoteOptions & { name?: string }) => {
      const input = { slug, name: options.name ?? slug }
      const { createTenant: result } = await connect(options).createTenant({ input })
      print(options, result, [
        `Made the tenant ${slug} (${result.tenant.id}). Its admin's key, shown only this once:`,
        result.adminKey,
      ])
    })

  remoteCommand(tenants, 'export')
    .description("write all of the key's tenant, unsealed, as gzipped JSON Lines")
    .argument('<file>', 'where to write it')
    .action(async (file: string, options: RemoteOptions) => {
      const bytes = await download(options, '/tenant-export', file)
      print(options, { file, bytes }, `Wrote ${file} (${bytes} bytes). Its text is not encrypted.`)
    })

  remoteCommand(tenants, 'delete')
    .description("remove a tenant for good; needs the operator's key")
    .argument('<slug>', 'the tenant')
    .requiredOption('--yes', 'confirm that nothing of it is to be kept')
    .action(async (slug: string, options: RemoteOptions) => {
      const client = connect(options)
      const tenant = (await everyTenant(client)).find((each) => each.slug === slug)
      if (!tenant) throw new CasemindError('NOT_FOUND', `There is no tenant ${slug}.`)
      const { deleteTenant: rows } = await client.deleteTenant({ id: tenant.id, slug })
      print(options, { slug, rows }, `Deleted ${slug}: ${rows} rows.`)
    })
}
