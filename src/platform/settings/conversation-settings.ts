import { duration, integer } from './setting.ts'

export const conversationSettings = {
  sessionTimeoutMs: duration('CASEMIND_SESSION_TIMEOUT', '8h'),
  maxLiveSessions: integer('CASEMIND_MAX_LIVE_SESSIONS', 5),
}
