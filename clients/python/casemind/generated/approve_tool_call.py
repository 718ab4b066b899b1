from pydantic import Field

from .base_model import BaseModel
from .enums import RunStatus


class ApproveToolCall(BaseModel):
    approve_tool_call: "ApproveToolCallApproveToolCall" = Field(alias="approveToolCall")


class ApproveToolCallApproveToolCall(BaseModel):
    id: str
    status: RunStatus


ApproveToolCall.model_rebuild()
