import type { CatalogueTable, Column } from '../../platform/database/catalogue.ts'

/** They keep a user's id, which leads to nobody once the profile is anonymised. */
export const KEEPS_USER_IDS = ['JournalEntry', 'LegalHold', 'Erasure']

const refersToUser = ({ name, references }: Column) =>
  references ? references === 'User' : /^(userId|ownerId|authorId|.+ById)$/.test(name)

/** Every column that names a user. A row is `personal` if it cannot stand without them. */
export const userReferences = (catalogue: CatalogueTable[]) =>
  catalogue.flatMap((table) =>
    table.columns.filter(refersToUser).map(({ name, nullable }) => ({
      table,
      column: name,
      personal: name === 'ownerId' || !nullable,
    })),
  )
