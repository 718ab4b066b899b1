from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import ChangeAction, InvestigationStatus, Severity


class Changes(BaseModel):
    changes: "ChangesChanges"


class ChangesChanges(BaseModel):
    cursor: str
    action: ChangeAction
    resource_type: str = Field(alias="resourceType")
    resource_id: str = Field(alias="resourceId")
    at: datetime
    investigation: Optional["ChangesChangesInvestigation"]


class ChangesChangesInvestigation(BaseModel):
    id: str
    case_number: str = Field(alias="caseNumber")
    title: str
    status: InvestigationStatus
    severity: Severity


Changes.model_rebuild()
ChangesChanges.model_rebuild()
