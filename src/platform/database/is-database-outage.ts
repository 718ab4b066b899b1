/** Prisma's codes for a server out of reach, and PostgreSQL's for one that is stopping, starting, full or too slow. */
const CODES =
  /^(P1001|P1002|P1008|P1017|P2024|P2037|08...|53...|57P0.|57014|25P03|25006|ECONNREFUSED|ECONNRESET|EPIPE)$/

/** node-postgres gives these no code. */
const MESSAGES =
  /^(Connection terminated|Client (has encountered a connection error|was closed)|timeout (exceeded|expired))/

/** All that a failed raw query says of its cause. */
const ADAPTER_KINDS = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/

const NESTED = ['cause', 'meta', 'driverAdapterError']

/** Whether an error means that PostgreSQL is away, and the same request may work later. */
export function isDatabaseOutage(error: unknown, depth = 0): boolean {
  if (typeof error !== 'object' || error === null || depth > 4) return false
  const read = (name: string): unknown => Reflect.get(error, name)
  return (
    CODES.test(String(read('code'))) ||
    CODES.test(String(read('originalCode'))) ||
    ADAPTER_KINDS.test(String(read('kind'))) ||
    MESSAGES.test(String(read('message'))) ||
    NESTED.some((name) => isDatabaseOutage(read(name), depth + 1))
  )
}
