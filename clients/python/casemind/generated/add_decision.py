from typing import Optional

from pydantic import Field

from .base_model import BaseModel


class AddDecision(BaseModel):
    add_decision: "AddDecisionAddDecision" = Field(alias="addDecision")


class AddDecisionAddDecision(BaseModel):
    id: str
    statement: Optional[str]
    rationale: Optional[str]


AddDecision.model_rebuild()
