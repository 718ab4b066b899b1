export const MARKINGS = ['CLEAR', 'GREEN', 'AMBER', 'AMBER_STRICT', 'RED']

/** Every planted text holds this word and this address, so that searches and correlation reach all of them. */
export const WORD = 'lighthouse'
export const ADDRESS = '192.0.2.1'

// The design's role table, written out here so that the test does not borrow the code's answer.
const READS_TEAM = ['VIEWER', 'ANALYST', 'SENIOR_ANALYST', 'LEAD', 'SOC_MANAGER', 'ADMIN']
const READS_SENSITIVE = READS_TEAM.slice(1)
const READS_ALL = ['SOC_MANAGER', 'ADMIN']
export const REVIEWERS = ['LEAD', 'SOC_MANAGER', 'ADMIN']
export const PRIVACY_ROLES = ['PRIVACY_OFFICER', 'ADMIN']

/**
 * A place is `{ tenant, tlp, investigationId?, owner?, alsoFor? }`: `tlp` is the marking in effect,
 * and `alsoFor` lists roles that see it though it has an owner.
 */
export function maySee(actor, { tenant, tlp, investigationId, owner, alsoFor = [] }) {
  const readsCase = READS_ALL.includes(actor.role) || (READS_TEAM.includes(actor.role) && actor.member)
  return (
    tenant === actor.tenant &&
    MARKINGS.indexOf(tlp) <= MARKINGS.indexOf(actor.clearance) &&
    (!investigationId || readsCase) &&
    (owner ? owner === actor.id || alsoFor.includes(actor.role) : READS_TEAM.includes(actor.role))
  )
}

export const mayRead = (actor, { place, exposure }) =>
  maySee(actor, place) && (exposure !== 'guarded' || READS_SENSITIVE.includes(actor.role))

export function createMarkers() {
  const all = new Map()
  return {
    all,
    /** `exposure` is 'guarded', 'sealed' (but not guarded) or 'plain'. */
    add(place, field, exposure) {
      const marker = `zq${String(all.size).padStart(4, '0')}qz`
      all.set(marker, { place, field, exposure })
      return marker
    },
    in: (value) =>
      new Set(
        JSON.stringify(value)
          .toLowerCase()
          .match(/zq\d{4}qz/g),
      ),
    /** For a failure's message: what each marker is, and where it was put. */
    describe: (found) =>
      [...found].map((marker) => `${all.get(marker).field} in ${all.get(marker).place.name}`).sort(),
  }
}
