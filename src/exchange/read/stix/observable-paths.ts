import type { TypeHint } from '../read-value.ts'

/** Which properties of an observable are entities, in a pattern and in an object alike. */
const PATHS: [RegExp, TypeHint][] = [
  [/hashes\.(?:md5|sha-?(?:1|256|512))$|cert\.(?:md5|sha1|sha256)$/i, ['SHA256']],
  [/hashes\.[\w-]+$/, ['OTHER']],
  [/^ipv[46]-addr:value$|(?:src|dst)_ref\.value$|resolves_to_refs\.value$/, ['IPV4']],
  [/^domain(?:-name)?:value$|request_header\.host$/i, ['DOMAIN']],
  [/^(?:x-[\w-]+-)?hostname:value$/, ['DOMAIN', 'HOST']],
  [/^url:value$/, ['URL', 'OTHER']],
  [/^email-addr:value$|^email-message:\w+_refs?\.value$/, ['EMAIL']],
  [/^mac-addr:value$/, ['MAC_ADDRESS']],
  [/^autonomous-system:number$/, ['ASN']],
  [/^file:name$|(?:image|binary|body_raw)_ref\.name$/, ['FILE_NAME']],
  [/^(?:file|directory):path$|parent_directory_ref\.path$/, ['FILE_PATH']],
  [/^windows-registry-key:key$/, ['REGISTRY_KEY']],
  [/^process:(?:name|command_line)$/, ['PROCESS']],
  [/^user-account:(?:user_id|account_login)$/, ['USER_ACCOUNT']],
  [/^mutex:name$/, ['MUTEX']],
  [/^software:name$/, ['TOOL']],
  [/^email-message:subject$|^x509-certificate:serial_number$/, ['OTHER']],
]

export const hintOfPath = (path: string) =>
  path.length > 200 ? undefined : PATHS.find(([pattern]) => pattern.test(path))?.[1]
