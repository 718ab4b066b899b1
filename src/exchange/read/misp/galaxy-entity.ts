import type { EntityType } from '../../../generated/prisma/enums.ts'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'

const GALAXIES: [RegExp, EntityType][] = [
  [/attack-pattern$/, 'ATTACK_TECHNIQUE'],
  [/threat-actor|intrusion-set|activity-group/, 'THREAT_ACTOR'],
  [/malware$|^(?:malpedia|ransomware|banker|rat|botnet|backdoor|stealer|android|cryptominers)$/, 'MALWARE'],
  [/tool$|^exploit-kit$/, 'TOOL'],
]

/** The entity that a tag such as `misp-galaxy:threat-actor="Name"` stands for. */
export function galaxyEntity(tag: string) {
  const [, galaxy = '', cluster = ''] = /^misp-galaxy:([\w-]{1,80})="(.*)"$/.exec(tag) ?? []
  const type = GALAXIES.find(([pattern]) => pattern.test(galaxy))?.[1]
  // MITRE's clusters are named "Name - T1234".
  const [, name = cluster, attackId = ''] = /^(.*) - ([TSG]\d{4}(?:\.\d{3})?)$/.exec(cluster) ?? []
  return type && normaliseIndicator(type === 'ATTACK_TECHNIQUE' ? attackId : name, type)
}
