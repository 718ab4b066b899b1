import { z } from 'zod'
import { Tlp } from '../generated/prisma/enums.ts'
import { badInput } from '../platform/errors.ts'
import { orDefault } from '../platform/input.ts'
import { checkFileSize } from './read/limits.ts'

/** Yoga's File is not Node's, so `instanceof` cannot tell. JSON can hold no function. */
export const isUpload = (value: unknown): value is File =>
  typeof value === 'object' &&
  value !== null &&
  'arrayBuffer' in value &&
  typeof value.arrayBuffer === 'function'

const optional = <Value>(schema: z.ZodType<Value, Value>) =>
  schema.nullish().transform((value) => value ?? undefined)
const name = optional(z.string().max(500, 'must be at most 500 characters'))

export const fileInput = z.object({
  contentBase64: optional(z.string()),
  file: optional(z.custom<File>(isUpload)),
  filename: name,
  dryRun: orDefault(z.boolean(), false),
  tlp: optional(z.enum(Tlp)),
  dateOrder: optional(z.enum(['DMY', 'MDY', 'YMD'])),
  timeZone: name,
  encoding: name,
  tableKind: optional(z.enum(['INDICATORS', 'TIMELINE'])),
  importId: name,
})

export type FileInput = z.output<typeof fileInput>

export async function bytesOf({ contentBase64, file }: FileInput): Promise<Buffer> {
  if (file && contentBase64 === undefined) {
    checkFileSize(file.size)
    return Buffer.from(await file.arrayBuffer())
  }
  if (file || contentBase64 === undefined)
    throw badInput('contentBase64', 'give either this or `file`, and not both')
  // A browser's FileReader gives a data URL.
  const base64 = contentBase64.replace(/^data:[^,]{0,200};base64,/, '')
  // Node would skip such characters and decode the rest into nonsense.
  if (/[^\w+/=\r\n-]|=[^=\r\n]/.test(base64)) throw badInput('contentBase64', 'is not base64')
  return Buffer.from(base64, 'base64')
}
