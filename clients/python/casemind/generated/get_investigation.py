from typing import Optional

from .base_model import BaseModel
from .fragments import (
    InvestigationFields,
    InvestigationFieldsLead,  # noqa: F401
)


class GetInvestigation(BaseModel):
    investigation: Optional["GetInvestigationInvestigation"]


class GetInvestigationInvestigation(InvestigationFields):
    resolution: Optional[str]
    members: list["GetInvestigationInvestigationMembers"]


class GetInvestigationInvestigationMembers(BaseModel):
    id: str
    name: str


GetInvestigation.model_rebuild()
GetInvestigationInvestigation.model_rebuild()
