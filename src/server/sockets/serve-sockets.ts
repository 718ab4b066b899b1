import type { Server } from 'node:http'
import type { Duplex } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { CloseCode, handleProtocols } from 'graphql-ws'
import { type WebSocket, WebSocketServer } from 'ws'
import type { AccessServices } from '../../access/access-services.ts'
import { currentActor } from '../../access/authenticate.ts'
import { hasCode } from '../../platform/errors.ts'
import type { Visitor } from '../caller.ts'
import { ANONYMOUS_BYTES } from '../http/body-reader.ts'
import type { Gate } from '../http/gate.ts'
import { visitorOf } from '../http/visitor-of.ts'
import type { BeginOperation } from '../operations/run-operation.ts'
import { type Connection, socketProtocol } from './socket-protocol.ts'

const PING_EVERY_MS = 30_000
const HIGH_WATER_BYTES = 64 * 1024
const GOING_AWAY = 1001
const FAREWELL_MS = 1000

/**
 * Frames sent in one turn of the event loop leave in one system call. Past the high-water mark the
 * sender waits, so a reader who has paused holds a position in a log, and no memory here.
 */
function sender(socket: WebSocket, wire: Duplex) {
  const uncork = () => wire.uncork()
  return (message: string): Promise<void> | undefined => {
    if (socket.readyState !== socket.OPEN) return undefined
    if (!wire.writableCorked) {
      wire.cork()
      setImmediate(uncork)
    }
    if (socket.bufferedAmount < HIGH_WATER_BYTES) return void socket.send(message)
    // Nor may it go on asking for answers that it does not read.
    socket.pause()
    return new Promise((resolve) => socket.send(message, () => resolve(socket.resume())))
  }
}

/** graphql-ws's own adapter is not used: it prints errors to the console, and waits for every frame. */
export function serveSockets(services: AccessServices, server: Server, gate: Gate, begin: BeginOperation) {
  const { config, log, metrics } = services
  const protocol = socketProtocol(services, gate, begin)
  const upgrades = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: config.maxMessageBytes,
    handleProtocols,
  })
  const connections = new Map<Connection, { answered: boolean }>()

  function serve(socket: WebSocket, wire: Duplex, visitor: Visitor) {
    const connection: Connection = { socket, visitor, subscriptions: new Set() }
    const state = { answered: true }
    metrics.sockets.set(connections.set(connection, state).size)
    const fail = (err: unknown) => {
      log.error({ err, requestId: visitor.requestId }, 'A socket failed')
      socket.close(CloseCode.InternalServerError, 'Internal server error')
    }

    let anonymousBytes = 0
    wire.on('data', function countBytes(chunk: Buffer) {
      anonymousBytes += chunk.length
      if (connection.actor) wire.off('data', countBytes)
      else if (anonymousBytes > ANONYMOUS_BYTES) socket.terminate()
    })

    const closed = protocol.opened(
      {
        protocol: socket.protocol,
        send: sender(socket, wire),
        close: (code, reason) => socket.close(code, reason),
        onMessage: (handle) => void socket.on('message', (data) => handle(String(data)).catch(fail)),
      },
      connection,
    )
    // After a broken or oversized frame, ws has already closed the socket with the fitting code.
    socket.on('error', () => {})
    socket.on('pong', () => {
      state.answered = true
    })
    socket.once('close', (code, reason) => {
      connections.delete(connection)
      metrics.sockets.set(connections.size)
      closed(code, String(reason)).catch(fail)
    })
  }

  server.on('upgrade', (request, wire, head) =>
    upgrades.handleUpgrade(request, wire, head, (socket) => serve(socket, wire, visitorOf(request, config))),
  )

  const keepAlive = setInterval(() => {
    for (const [{ socket, actor }, state] of connections) {
      if (state.answered) socket.ping()
      else socket.terminate()
      state.answered = false
      if (actor)
        currentActor(services, actor).catch((error: unknown) => {
          if (hasCode(error, 'UNAUTHENTICATED')) socket.close(CloseCode.Forbidden, 'Forbidden')
        })
    }
  }, PING_EVERY_MS).unref()

  return {
    /** Closes the sockets that have only subscriptions left, which their clients resume elsewhere. */
    closeIdle() {
      for (const { socket, isBusy } of connections.keys()) {
        if (socket.readyState !== socket.OPEN || isBusy?.()) continue
        socket.close(GOING_AWAY, 'Going away')
        void sleep(FAREWELL_MS, undefined, { ref: false }).then(() => socket.terminate())
      }
    },
    closeAll() {
      clearInterval(keepAlive)
      for (const { socket } of connections.keys()) socket.terminate()
    },
  }
}
