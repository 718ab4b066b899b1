from pydantic import Field

from .base_model import BaseModel
from .enums import RunStatus


class DenyToolCall(BaseModel):
    deny_tool_call: "DenyToolCallDenyToolCall" = Field(alias="denyToolCall")


class DenyToolCallDenyToolCall(BaseModel):
    id: str
    status: RunStatus


DenyToolCall.model_rebuild()
