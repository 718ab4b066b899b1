import type { DestinationStream } from 'pino'
import { type AccessOptions, startAccess } from './access/feature.ts'
import './access/graphql/record-by-id.ts'
import type { AgentServices } from './agent/agent-services.ts'
import { type AgentOptions, agentKinds, startAgent } from './agent/feature.ts'
import { startContext } from './context/feature.ts'
import { conversationKinds, startConversations } from './conversations/feature.ts'
import { startExchange } from './exchange/feature.ts'
import { builder } from './graphql/builder.ts'
import './graphql/scalars.ts'
import { investigationKinds, startInvestigations } from './investigations/feature.ts'
import { startJournal } from './journal/journal.ts'
import { memoryKinds, startMemory } from './memory/feature.ts'
import { createChatModel } from './models/chat/chat-model.ts'
import { openBackplane } from './platform/backplane.ts'
import { type Environment, readConfig, StartupError } from './platform/config.ts'
import { createLifecycle } from './platform/lifecycle.ts'
import { openPlatform, type Platform } from './platform/platform.ts'
import { type PrivacyOptions, startPrivacy } from './privacy/feature.ts'
import { startRecall } from './recall/feature.ts'
import { type ServerOptions, startServer } from './server/start-server.ts'

export type AppOptions = AccessOptions &
  AgentOptions &
  PrivacyOptions &
  ServerOptions & {
    /** The settings, by their variables' names. `process.env` by default. */
    env?: Environment
    /** Where the JSON log goes. Standard error by default. */
    logDestination?: DestinationStream
  }

export interface App {
  /** Where the server listens, with no path: `http://127.0.0.1:4000`. */
  url: string
  /** The operator's key, on the one start that made it. */
  newOperatorKey: string | undefined
  services: AgentServices
  /** Stops taking requests, lets those under way finish, and closes the stores. */
  close(): Promise<void>
}

export const schema = builder.toSchema()

const recordKinds = [...investigationKinds, ...memoryKinds, ...conversationKinds, ...agentKinds]

/** Each layer adds its services to those of the one below. */
async function startFeatures(platform: Platform, options: AppOptions) {
  const access = await startAccess(await startJournal(platform), recordKinds, options)
  const recall = await startRecall({ ...access, chat: createChatModel(platform.config, platform) })
  const memory = await startMemory(await startInvestigations(recall))
  const context = await startContext(await startConversations(memory))
  const privacy = await startPrivacy(await startExchange(context), options)
  return startAgent(privacy, options)
}

/** Opens the stores, migrates them and serves. A start that fails closes whatever it had opened. */
export async function createApp(options: AppOptions = {}): Promise<App> {
  const config = readConfig(options.env ?? process.env)
  const backplane = await openBackplane(config, options.logDestination)
  const lifecycle = createLifecycle(backplane.log)
  lifecycle.onClose(backplane.close)
  let newOperatorKey: string | undefined
  try {
    const services = await startFeatures(await openPlatform(config, backplane, lifecycle), options)
    newOperatorKey = services.newOperatorKey
    const url = await startServer(services, schema, options)
    return { url, newOperatorKey, services, close: lifecycle.close }
  } catch (error) {
    await lifecycle.close()
    // The key is stored by now, and no later start can show it.
    if (newOperatorKey && error instanceof StartupError)
      error.message += `\n\nThe operator's key, shown only this once:\n\n  ${newOperatorKey}`
    throw error
  }
}
