import type { ArgBuilder } from '@pothos/core'
import type { SchemaTypes } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'

const SearchMatchType = enumType<'ALL' | 'ANY'>(
  'SearchMatch',
  'How many words of a search a row must hold.',
  {
    ALL: 'Every word, each in any of the searched fields.',
    ANY: 'At least one word.',
  },
)

/** `searched` completes "Words to look for in …". */
export const searchArgs = (arg: ArgBuilder<SchemaTypes>, searched: string) => ({
  search: arg.string({
    description: `Words to look for in ${searched}. No character is a wildcard, and guarded text is searched only for a role that may read it.`,
  }),
  match: arg({
    type: SearchMatchType,
    defaultValue: 'ALL',
    description: 'Whether all words must match, or any.',
  }),
})
