import type { Prisma } from '../../generated/prisma/client.ts'
import type { Db } from './database.ts'

export type ModelName = Prisma.ModelName
type Operations<Model extends ModelName> = Prisma.TypeMap['model'][Model]

export type RowOf<Model extends ModelName> = Operations<Model>['payload']['scalars']
export type WhereOf<Model extends ModelName> = Exclude<
  Operations<Model>['operations']['findMany']['args']['where'],
  undefined | typeof Prisma.skip
>

/** The part of a Prisma delegate that code shared between models needs. */
interface Table<Row> {
  findMany(query: { where: object; orderBy?: object[]; take?: number; skip?: number }): Promise<Row[]>
  findMany<Selected>(query: {
    where: object
    select: object
    orderBy?: object[]
    take?: number
  }): Promise<Selected[]>
  findFirst(query: { where: object }): Promise<Row | null>
  count(query: { where: object }): Promise<number>
  groupBy(query: {
    by: string[]
    where: object
    _count: true
  }): Promise<(Record<string, unknown> & { _count: number })[]>
  update(query: { where: object; data: object }): Promise<Row>
  updateMany(query: { where: object; data: object }): Promise<{ count: number }>
  deleteMany(query: { where: object }): Promise<{ count: number }>
}

/** Prisma's types cannot describe a delegate chosen at run time; this is the one place that looks one up. */
export function table<Row>(db: Db, model: string): Table<Row> {
  return Reflect.get(db, model.charAt(0).toLowerCase() + model.slice(1))
}
