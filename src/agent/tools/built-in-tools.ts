import { caseReadingTools } from './case-reading-tools.ts'
import { caseWritingTools } from './case-writing-tools.ts'
import { memoryTools } from './memory-tools.ts'
import { recallTools } from './recall-tools.ts'

/** Offered both to the model in a run and to outside agents at /mcp. */
export const builtInTools = [...recallTools, ...caseReadingTools, ...memoryTools, ...caseWritingTools]
