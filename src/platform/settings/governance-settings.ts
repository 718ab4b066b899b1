import { Cron } from 'croner'
import { z } from 'zod'
import { Role } from '../../generated/prisma/enums.ts'
import { choice, json, optional, text, withDefault } from './setting.ts'

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/

/** Whoever can alter the signing keys in transit can sign in as anybody. */
export function isTrustedUrl(value: string) {
  const url = URL.parse(value)
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.test(url.hostname))
}

const trustedUrl = (name: string) =>
  optional(name, 'an https:// URL, or an http:// one on this machine', z.string().refine(isTrustedUrl))

const claim = (name: string, fallback: string) =>
  withDefault(name, "a claim's name, or a dotted path to it", z.string(), fallback)

const SIGNATURES = /^((RS|PS|ES)(256|384|512)|EdDSA|Ed25519)$/

function recurs(pattern: string) {
  try {
    return new Cron(pattern, { timezone: 'UTC' }).nextRuns(2).length === 2
  } catch {
    return false
  }
}

const schedule = (name: string, fallback: string) =>
  withDefault(
    name,
    'a cron pattern in UTC, such as 0 3 * * *, or off',
    z
      .string()
      .refine((value) => value === 'off' || recurs(value))
      .transform((value) => (value === 'off' ? undefined : value)),
    fallback,
  )

export const governanceSettings = {
  environment: choice(
    'CASEMIND_ENVIRONMENT',
    ['development', 'test', 'staging', 'production'],
    'development',
  ),
  previousMasterKey: optional(
    'CASEMIND_PREVIOUS_MASTER_KEY',
    'any text of 32 or more characters',
    z.string().min(32),
  ),
  oidcIssuer: trustedUrl('CASEMIND_OIDC_ISSUER'),
  oidcAudience: text('CASEMIND_OIDC_AUDIENCE'),
  oidcJwksUrl: trustedUrl('CASEMIND_OIDC_JWKS_URL'),
  oidcAlgorithms: withDefault(
    'CASEMIND_OIDC_ALGORITHMS',
    'public-key signature algorithms with commas between, such as RS256,ES256',
    z
      .string()
      .transform((value) => value.split(/\s*,\s*/))
      .pipe(z.array(z.string().regex(SIGNATURES))),
    'RS256,ES256',
  ),
  oidcTenant: text('CASEMIND_OIDC_TENANT'),
  oidcTenantClaim: claim('CASEMIND_OIDC_TENANT_CLAIM', 'tenant'),
  oidcRoleClaim: claim('CASEMIND_OIDC_ROLE_CLAIM', 'role'),
  oidcClearanceClaim: claim('CASEMIND_OIDC_CLEARANCE_CLAIM', 'clearance'),
  oidcRoleMap: json(
    'CASEMIND_OIDC_ROLE_MAP',
    'an object from claim values to roles, such as {"soc-tier-1":"ANALYST"}',
    z.record(z.string(), z.enum(Role)),
    '{}',
  ),
  backupDir: optional('CASEMIND_BACKUP_DIR', 'a folder', z.string()),
  retentionSchedule: schedule('CASEMIND_RETENTION_SCHEDULE', '10 * * * *'),
  consolidationSchedule: schedule('CASEMIND_CONSOLIDATION_SCHEDULE', '20 * * * *'),
  expirySchedule: schedule('CASEMIND_EXPIRY_SCHEDULE', '30 * * * *'),
  backupCheckSchedule: schedule('CASEMIND_BACKUP_CHECK_SCHEDULE', '0 4 * * *'),
  resumeSchedule: schedule('CASEMIND_RESUME_SCHEDULE', '*/5 * * * *'),
}
