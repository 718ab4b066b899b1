import { memoryTools } from './memory-tools.ts'
import { recallTools } from './recall-tools.ts'

export const builtInTools = [...recallTools, ...memoryTools]
