import type { Command } from 'commander'
import { z } from 'zod'
import { CasemindError } from '../../platform/errors.ts'
import { call, download, listAll } from '../call.ts'
import { printTable } from '../print-table.ts'
import { print, type RemoteOptions, remoteCommand } from '../remote.ts'

const created = z.object({ adminKey: z.string(), tenant: z.object({ id: z.string(), slug: z.string() }) })

export function addTenants(program: Command) {
  const tenants = program.command('tenants').description('list, create, export and delete organisations')

  remoteCommand(tenants, 'list')
    .description("list every tenant; needs the operator's key")
    .action(async (options: RemoteOptions) =>
      printTable(options, await listAll(options, 'tenants', 'id slug name')),
    )

  remoteCommand(tenants, 'create')
    .description("add a tenant and print its first admin's key; needs the operator's key")
    .argument('<slug>', 'its short name')
    .option('--name <name>', 'the name to show; the slug by default')
    .action(async (slug: string, options: RemoteOptions & { name?: string }) => {
      const query = `mutation($input: CreateTenantInput!) {
        result: createTenant(input: $input) { adminKey tenant { id slug } } }`
      const result = await call(options, created, query, { input: { slug, name: options.name ?? slug } })
      print(options, result, () => [
        `Made the tenant ${slug} (${result.tenant.id}). Its admin's key, shown only this once:`,
        result.adminKey,
      ])
    })

  remoteCommand(tenants, 'export')
    .description("write all of the key's tenant, unsealed, as gzipped JSON Lines")
    .argument('<file>', 'where to write it')
    .action(async (file: string, options: RemoteOptions) => {
      const bytes = await download(options, '/tenant-export', file)
      print(options, { file, bytes }, () => `Wrote ${file} (${bytes} bytes). Its text is not encrypted.`)
    })

  remoteCommand(tenants, 'delete')
    .description("remove a tenant for good; needs the operator's key")
    .argument('<slug>', 'the tenant')
    .requiredOption('--yes', 'confirm that nothing of it is to be kept')
    .action(async (slug: string, options: RemoteOptions) => {
      const tenant = (await listAll(options, 'tenants', 'id slug')).find((each) => each.slug === slug)
      if (!tenant) throw new CasemindError('NOT_FOUND', `There is no tenant ${slug}.`)
      const query = 'mutation($id: ID!, $slug: String!) { result: deleteTenant(id: $id, slug: $slug) }'
      const rows = await call(options, z.number(), query, tenant)
      print(options, { slug, rows }, () => `Deleted ${slug}: ${rows} rows.`)
    })
}
