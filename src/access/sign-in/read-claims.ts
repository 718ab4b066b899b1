import type { JWTPayload } from 'jose'
import { z } from 'zod'
import { Role, Tlp } from '../../generated/prisma/enums.ts'
import type { Config } from '../../platform/config.ts'
import { unauthenticated } from '../../platform/errors.ts'
import { plainText } from '../../platform/input.ts'
import { DEFAULT_MARKING } from '../markings.ts'
import { emailAddress } from '../users.ts'

/** A whole name wins over a path, since providers use URLs, dots and all, as claim names. */
function claimAt(claims: JWTPayload, path: string): string[] {
  const nested = path
    .split('.')
    .reduce<unknown>(
      (value, name) => (value instanceof Object ? Reflect.get(value, name) : undefined),
      claims,
    )
  return [claims[path] ?? nested ?? []].flat().map(String)
}

/** Of several roles the last in the role table counts. With a map, only the values that it names do. */
function roleIn(values: string[], map: Config['oidcRoleMap']) {
  const named = Object.keys(map).length ? values.map((value) => map[value]) : values
  return Object.values(Role).findLast((role) => named.includes(role))
}

const person = z.object({
  sub: plainText(255),
  iat: z.number().min(0).max(1e11),
  exp: z.number().max(1e11),
  email: emailAddress.optional().catch(undefined),
  email_verified: z.boolean().catch(false),
  name: plainText(200).optional().catch(undefined),
})

export function readClaims(config: Config, claims: JWTPayload) {
  const parsed = person.safeParse(claims)
  if (!parsed.success) throw unauthenticated("The token's sub, iat or exp claim cannot be read.")
  const role = roleIn(claimAt(claims, config.oidcRoleClaim), config.oidcRoleMap)
  if (!role) throw unauthenticated(`The token's ${config.oidcRoleClaim} claim names no role.`)
  const [marking = DEFAULT_MARKING] = claimAt(claims, config.oidcClearanceClaim)
  const clearance = z.enum(Tlp).safeParse(marking.toUpperCase().replace(/^TLP:/, '').replace('+', '_')).data
  if (!clearance)
    throw unauthenticated(`The token's ${config.oidcClearanceClaim} claim is not a TLP marking.`)

  const { sub, iat, exp, email, email_verified: emailVerified, name } = parsed.data
  return {
    externalId: `${config.oidcIssuer} ${sub}`,
    tenantName: config.oidcTenant ?? claimAt(claims, config.oidcTenantClaim)[0],
    issuedAt: new Date(iat * 1000),
    expiresAt: new Date(exp * 1000),
    role,
    clearance,
    email,
    emailVerified,
    name,
  }
}

export type Identity = ReturnType<typeof readClaims>
