from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import ActionStatus


class AddAction(BaseModel):
    add_action: "AddActionAddAction" = Field(alias="addAction")


class AddActionAddAction(BaseModel):
    id: str
    description: Optional[str]
    status: ActionStatus
    outcome: Optional[str]


AddAction.model_rebuild()
