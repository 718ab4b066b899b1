from datetime import datetime
from typing import Any, Literal, Optional, Union

from pydantic import Field

from .base_model import BaseModel
from .fragments import CitationFields


class RunEvents(BaseModel):
    run_events: Union[
        "RunEventsRunEventsRunEvent",
        "RunEventsRunEventsApprovalDecided",
        "RunEventsRunEventsApprovalRequested",
        "RunEventsRunEventsContextAssembled",
        "RunEventsRunEventsInstructionFlagged",
        "RunEventsRunEventsMcpConnected",
        "RunEventsRunEventsMcpDisconnected",
        "RunEventsRunEventsMcpLog",
        "RunEventsRunEventsMcpProgress",
        "RunEventsRunEventsModelCallEnded",
        "RunEventsRunEventsModelCallFailed",
        "RunEventsRunEventsModelCallStarted",
        "RunEventsRunEventsRunCompleted",
        "RunEventsRunEventsRunFailed",
        "RunEventsRunEventsRunStarted",
        "RunEventsRunEventsStreamGap",
        "RunEventsRunEventsToken",
        "RunEventsRunEventsToolEnded",
        "RunEventsRunEventsToolFailed",
        "RunEventsRunEventsToolStarted",
        "RunEventsRunEventsWorkflowNodeEnded",
        "RunEventsRunEventsWorkflowNodeFailed",
        "RunEventsRunEventsWorkflowNodeStarted",
    ] = Field(alias="runEvents", discriminator="typename__")


class RunEventsRunEventsRunEvent(BaseModel):
    typename__: Literal["RunCancelled", "RunEvent"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime


class RunEventsRunEventsApprovalDecided(BaseModel):
    typename__: Literal["ApprovalDecided"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tool: str
    call_id: str = Field(alias="callId")
    approved: bool


class RunEventsRunEventsApprovalRequested(BaseModel):
    typename__: Literal["ApprovalRequested"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tool: str
    call_id: str = Field(alias="callId")
    arguments: Optional[Any]
    expires_at: datetime = Field(alias="expiresAt")


class RunEventsRunEventsContextAssembled(BaseModel):
    typename__: Literal["ContextAssembled"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tokens: int
    max_tokens: int = Field(alias="maxTokens")
    degraded: list[str]
    sections: list["RunEventsRunEventsContextAssembledSections"]


class RunEventsRunEventsContextAssembledSections(BaseModel):
    name: str
    tokens: int


class RunEventsRunEventsInstructionFlagged(BaseModel):
    typename__: Literal["InstructionFlagged"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    resource_type: str = Field(alias="resourceType")
    resource_id: str = Field(alias="resourceId")


class RunEventsRunEventsMcpConnected(BaseModel):
    typename__: Literal["McpConnected"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    server: str


class RunEventsRunEventsMcpDisconnected(BaseModel):
    typename__: Literal["McpDisconnected"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    server: str
    expected: bool


class RunEventsRunEventsMcpLog(BaseModel):
    typename__: Literal["McpLog"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    server: str
    level: str
    detail: Optional[str]


class RunEventsRunEventsMcpProgress(BaseModel):
    typename__: Literal["McpProgress"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    server: str
    call_id: str = Field(alias="callId")
    progress: float
    total: Optional[float]
    detail: Optional[str]


class RunEventsRunEventsModelCallEnded(BaseModel):
    typename__: Literal["ModelCallEnded"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    model: str
    step: int
    input_tokens: int = Field(alias="inputTokens")
    output_tokens: int = Field(alias="outputTokens")
    latency_ms: float = Field(alias="latencyMs")
    cost: Optional[float]


class RunEventsRunEventsModelCallFailed(BaseModel):
    typename__: Literal["ModelCallFailed"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    model: str
    step: int
    message: str
    will_retry: bool = Field(alias="willRetry")


class RunEventsRunEventsModelCallStarted(BaseModel):
    typename__: Literal["ModelCallStarted"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    model: str
    step: int


class RunEventsRunEventsRunCompleted(BaseModel):
    typename__: Literal["RunCompleted"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tools_called: int = Field(alias="toolsCalled")
    truncated: bool
    citations: list["RunEventsRunEventsRunCompletedCitations"]
    usage: "RunEventsRunEventsRunCompletedUsage"


RunEventsRunEventsRunCompletedCitations = CitationFields


class RunEventsRunEventsRunCompletedUsage(BaseModel):
    input_tokens: int = Field(alias="inputTokens")
    output_tokens: int = Field(alias="outputTokens")
    cost: Optional[float]


class RunEventsRunEventsRunFailed(BaseModel):
    typename__: Literal["RunFailed"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    code: str
    message: str


class RunEventsRunEventsRunStarted(BaseModel):
    typename__: Literal["RunStarted"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    model: str
    extractive: bool


class RunEventsRunEventsStreamGap(BaseModel):
    typename__: Literal["StreamGap"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    after: int


class RunEventsRunEventsToken(BaseModel):
    typename__: Literal["Token"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    text: str


class RunEventsRunEventsToolEnded(BaseModel):
    typename__: Literal["ToolEnded"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tool: str
    call_id: str = Field(alias="callId")
    latency_ms: float = Field(alias="latencyMs")
    result: Optional[Any]
    preview: Optional[str]


class RunEventsRunEventsToolFailed(BaseModel):
    typename__: Literal["ToolFailed"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tool: str
    call_id: str = Field(alias="callId")
    message: str


class RunEventsRunEventsToolStarted(BaseModel):
    typename__: Literal["ToolStarted"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    tool: str
    call_id: str = Field(alias="callId")
    arguments: Optional[Any]


class RunEventsRunEventsWorkflowNodeEnded(BaseModel):
    typename__: Literal["WorkflowNodeEnded"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    workflow: str
    node: str
    latency_ms: float = Field(alias="latencyMs")
    result: Optional[Any]


class RunEventsRunEventsWorkflowNodeFailed(BaseModel):
    typename__: Literal["WorkflowNodeFailed"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    workflow: str
    node: str
    message: str


class RunEventsRunEventsWorkflowNodeStarted(BaseModel):
    typename__: Literal["WorkflowNodeStarted"] = Field(alias="__typename")
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    workflow: str
    node: str


RunEvents.model_rebuild()
RunEventsRunEventsContextAssembled.model_rebuild()
RunEventsRunEventsRunCompleted.model_rebuild()
