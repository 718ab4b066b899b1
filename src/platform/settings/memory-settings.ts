import { duration, integer } from './setting.ts'

export const memorySettings = {
  shortTermMemories: integer('CASEMIND_SHORT_TERM_MEMORIES', 200),
  longTermMemories: integer('CASEMIND_LONG_TERM_MEMORIES', 20_000),
  shortTermMemoryAge: duration('CASEMIND_SHORT_TERM_MEMORY_AGE', '3d'),
}
