from pydantic import Field

from .base_model import BaseModel


class AppendMessages(BaseModel):
    append_messages: list["AppendMessagesAppendMessages"] = Field(
        alias="appendMessages"
    )


class AppendMessagesAppendMessages(BaseModel):
    id: str


AppendMessages.model_rebuild()
