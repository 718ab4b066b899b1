from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import MessageRole
from .fragments import PageFields


class ListMessages(BaseModel):
    session: Optional["ListMessagesSession"]


class ListMessagesSession(BaseModel):
    messages: "ListMessagesSessionMessages"


class ListMessagesSessionMessages(BaseModel):
    nodes: list["ListMessagesSessionMessagesNodes"]
    page_info: "ListMessagesSessionMessagesPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


class ListMessagesSessionMessagesNodes(BaseModel):
    id: str
    role: MessageRole
    name: Optional[str]
    content: Optional[str]
    created_at: datetime = Field(alias="createdAt")


ListMessagesSessionMessagesPageInfo = PageFields
ListMessages.model_rebuild()
ListMessagesSession.model_rebuild()
ListMessagesSessionMessages.model_rebuild()
