import { createRemoteJWKSet, customFetch, errors, type JWTPayload, jwtVerify } from 'jose'
import { z } from 'zod'
import { createBreaker } from '../../platform/breaker.ts'
import { StartupError } from '../../platform/config.ts'
import { hasCode, unauthenticated, unavailable } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { isTrustedUrl } from '../../platform/settings/governance-settings.ts'

export type TokenVerifier = (token: string) => Promise<JWTPayload>

const TIMEOUT_MS = 5000
/** A token signed by an unknown key fetches the keys again, at most this often. */
const COOLDOWN_MS = 1000
/** How long a key that the provider has withdrawn may still be accepted. */
const KEYS_KEPT_MS = 5 * 60_000
/** For `nbf`. Expiry is checked again without it. */
const CLOCK_SKEW_SECONDS = 30

const discovery = z.object({ issuer: z.string(), jwks_uri: z.string().refine(isTrustedUrl) })
const keySet = z.object({ keys: z.array(z.looseObject({})) })

function refusalFor(error: unknown) {
  if (error instanceof errors.JWTExpired) return unauthenticated('The token has expired.')
  if (error instanceof errors.JWTClaimValidationFailed) {
    return unauthenticated(`The token's ${error.claim} claim is missing or not accepted here.`)
  }
  return unauthenticated('The token is not signed by the identity provider with an accepted algorithm.')
}

/** Undefined when no issuer is configured. */
export function createTokenVerifier(platform: Platform): TokenVerifier | undefined {
  const { oidcIssuer: issuer, oidcAudience: audience, oidcJwksUrl, oidcAlgorithms } = platform.config
  if (!issuer) return undefined
  if (!audience) throw new StartupError('CASEMIND_OIDC_AUDIENCE must be set when CASEMIND_OIDC_ISSUER is.')
  const breaker = createBreaker(platform, { name: 'jwks', timeoutMs: TIMEOUT_MS })
  const discoveryUrl = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`

  async function fetchKeys(signal: AbortSignal) {
    const get = async (url: string) => (await fetch(url, { signal, redirect: 'error' })).json()
    if (oidcJwksUrl) return keySet.parse(await get(oidcJwksUrl))
    const provider = discovery.refine((found) => found.issuer === issuer).parse(await get(discoveryUrl))
    return keySet.parse(await get(provider.jwks_uri))
  }

  const keys = createRemoteJWKSet(new URL(oidcJwksUrl ?? discoveryUrl), {
    cooldownDuration: COOLDOWN_MS,
    cacheMaxAge: KEYS_KEPT_MS,
    [customFetch]: () =>
      breaker.run(fetchKeys).then(Response.json, (error: unknown) => {
        platform.log.warn({ err: error }, "The identity provider's keys could not be fetched")
        throw unavailable("The identity provider's signing keys cannot be fetched. Try again shortly.")
      }),
  })
  const checks = {
    issuer,
    audience,
    algorithms: oidcAlgorithms,
    requiredClaims: ['sub', 'iat', 'exp'],
    clockTolerance: CLOCK_SKEW_SECONDS,
  }

  return async (token) => {
    const { payload } = await jwtVerify(token, keys, checks).catch((error: unknown) => {
      throw hasCode(error, 'UNAVAILABLE') ? error : refusalFor(error)
    })
    if ((payload.exp ?? 0) * 1000 <= Date.now()) throw unauthenticated('The token has expired.')
    return payload
  }
}
