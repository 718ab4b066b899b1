import type pg from 'pg'
import { Prisma } from '../../generated/prisma/client.ts'

export interface Column {
  name: string
  /** PostgreSQL's name for the type, such as `text`, `float8` or, for an array, `_text`. */
  type: string
  nullable: boolean
  /** An enum's values. */
  values: string[] | null
  /** The table that a foreign key on this column points to. */
  references: string | null
  /** Whether the row cannot outlive the one that it points to. */
  dependent: boolean
}

export interface CatalogueTable {
  name: string
  columns: Column[]
  primaryKey: string[]
}

const TABLES = `
  SELECT t.relname AS name,
    (SELECT json_agg(json_build_object(
        'name', a.attname, 'type', y.typname, 'nullable', NOT a.attnotnull,
        'values', (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = y.oid),
        'references', (SELECT relname FROM pg_class WHERE oid = f.confrelid),
        'dependent', coalesce(f.confdeltype <> 'n', false)) ORDER BY a.attnum)
      FROM pg_attribute a JOIN pg_type y ON y.oid = a.atttypid
      LEFT JOIN pg_constraint f ON f.conrelid = t.oid AND f.contype = 'f' AND f.conkey = ARRAY[a.attnum]
      WHERE a.attrelid = t.oid AND a.attnum > 0 AND NOT a.attisdropped) AS columns,
    (SELECT coalesce(json_agg(a.attname), '[]') FROM pg_constraint p
      JOIN pg_attribute a ON a.attrelid = t.oid AND a.attnum = ANY(p.conkey)
      WHERE p.conrelid = t.oid AND p.contype = 'p') AS "primaryKey"
  FROM pg_class t JOIN pg_namespace n ON n.oid = t.relnamespace
  WHERE t.relkind = 'r' AND n.nspname = current_schema() AND t.relname <> '_prisma_migrations'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = t.oid AND deptype = 'e')
  ORDER BY t.relname COLLATE "C"`

/**
 * The database's own account of its tables, each before those that it depends on. Work that spans
 * all data goes by this, so a new table is covered without being listed anywhere.
 */
export async function readCatalogue(client: pg.Pool | pg.PoolClient): Promise<CatalogueTable[]> {
  const { rows } = await client.query<CatalogueTable>(TABLES)
  const ordered: CatalogueTable[] = []
  const seen = new Set<CatalogueTable>()
  function visit(table: CatalogueTable) {
    if (seen.has(table)) return
    seen.add(table)
    for (const { child } of dependantsOf(rows, table.name)) visit(child)
    ordered.push(table)
  }
  rows.forEach(visit)
  return ordered
}

export const dependantsOf = <Table extends CatalogueTable>(tables: readonly Table[], parent: string) =>
  tables.flatMap((child) =>
    child.columns
      .filter((column) => column.dependent && column.references === parent)
      .map(({ name }) => ({ child, column: name })),
  )

export const hasColumn = (table: CatalogueTable, name: string) =>
  table.columns.some((column) => column.name === name)

/** The column that says whose a row is. */
export const tenantColumn = (table: CatalogueTable) => (table.name === 'Tenant' ? 'id' : 'tenantId')

export const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`

/** A table's or a column's name inside a Prisma statement. */
export const identifier = (...path: string[]) => Prisma.raw(path.map(quoted).join('.'))
