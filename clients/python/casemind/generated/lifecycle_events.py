from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import LifecycleEventType


class LifecycleEvents(BaseModel):
    lifecycle_events: "LifecycleEventsLifecycleEvents" = Field(alias="lifecycleEvents")


class LifecycleEventsLifecycleEvents(BaseModel):
    run_id: str = Field(alias="runId")
    seq: int
    at: datetime
    type_: LifecycleEventType = Field(alias="type")
    user_id: str = Field(alias="userId")
    investigation_id: Optional[str] = Field(alias="investigationId")
    model: Optional[str]
    tool: Optional[str]
    node: Optional[str]
    latency_ms: Optional[float] = Field(alias="latencyMs")
    input_tokens: Optional[int] = Field(alias="inputTokens")
    output_tokens: Optional[int] = Field(alias="outputTokens")
    cost: Optional[float]
    code: Optional[str]


LifecycleEvents.model_rebuild()
