import { z } from 'zod'
import { integer, optional, timeout, url, withDefault } from './setting.ts'

const secret = (name: string) => optional(name, 'any text of 32 or more characters', z.string().min(32))

export const serverSettings = {
  port: integer('PORT', 4000, 0, 65_535),
  host: withDefault(
    'HOST',
    'an address or host name to listen on',
    z.string().regex(/^[\w.:-]+$/),
    '127.0.0.1',
  ),
  dataDir: withDefault('CASEMIND_DATA_DIR', 'a folder', z.string(), 'data'),
  databaseUrl: url('DATABASE_URL', 'postgresql', 'postgres'),
  databasePoolSize: integer('CASEMIND_DATABASE_POOL_SIZE', 10, 2, 500),
  databaseTimeout: timeout('CASEMIND_DATABASE_TIMEOUT', '30s'),
  adminKey: secret('CASEMIND_ADMIN_KEY'),
  masterKey: secret('CASEMIND_MASTER_KEY'),
}
