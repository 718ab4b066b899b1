import type { EventType } from './run-event.ts'

/** Describes both the GraphQL type of each event and its value in `LifecycleEventType`. */
export const EVENT_MEANINGS: Record<EventType, string> = {
  RunStarted: 'The assistant has begun to think.',
  ContextAssembled: 'What memory holds on the question has been gathered for the model.',
  InstructionFlagged:
    'Something that the run read seems to give the model orders. Show the analyst a warning.',
  ModelCallStarted: 'A request to the model has begun. Each retry is a call of its own.',
  ModelCallEnded: 'The model has finished a reply.',
  ModelCallFailed: 'A request to the model failed or was stopped.',
  Token: 'A piece of the answer. Append its text to what came before.',
  ToolStarted: 'A tool has been called. Sent once for each call, which then ends or fails.',
  ToolEnded: 'A tool returned.',
  ToolFailed: 'A call was wrong, refused or failed. The model is told why, and the run goes on.',
  ApprovalRequested: 'A call waits for `approveToolCall` or `denyToolCall`.',
  ApprovalDecided: 'A call was approved, was denied, or timed out.',
  McpConnected: 'The run has connected to an MCP server.',
  McpDisconnected: "The run's connection to an MCP server has closed.",
  McpProgress: 'An MCP server reported progress on a call.',
  McpLog: 'An MCP server sent a log message.',
  WorkflowNodeStarted: "A playbook's step has begun.",
  WorkflowNodeEnded: "A playbook's step is done.",
  WorkflowNodeFailed: "A playbook's step failed. The playbook goes on if it can do without it.",
  StreamGap: 'Events may have been lost here. When the run has ended, take the text from `Run.answer`.',
  RunCompleted: 'The answer is whole, and stored in the session.',
  RunFailed: 'The run ended early. What had been said is kept in `Run.answer`.',
  RunCancelled: 'The asker stopped the run. What had been said is kept in `Run.answer`.',
}
