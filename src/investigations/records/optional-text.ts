import { z } from 'zod'
import { MAX_TEXT_LENGTH } from '../../platform/input.ts'

/** Sealed text that may be missing. Blank, as an empty form field sends it, is the same as null. */
export const optionalText = (maxLength = MAX_TEXT_LENGTH) =>
  z
    .string()
    .max(maxLength, `must be at most ${maxLength} characters`)
    .transform((text) => (/\S/.test(text) ? text : null))
    .nullish()
