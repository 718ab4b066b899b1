from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import EvidenceFields, PageFields


class ListEvidence(BaseModel):
    investigation: Optional["ListEvidenceInvestigation"]


class ListEvidenceInvestigation(BaseModel):
    evidence: "ListEvidenceInvestigationEvidence"


class ListEvidenceInvestigationEvidence(BaseModel):
    nodes: list["ListEvidenceInvestigationEvidenceNodes"]
    page_info: "ListEvidenceInvestigationEvidencePageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListEvidenceInvestigationEvidenceNodes = EvidenceFields
ListEvidenceInvestigationEvidencePageInfo = PageFields
ListEvidence.model_rebuild()
ListEvidenceInvestigation.model_rebuild()
ListEvidenceInvestigationEvidence.model_rebuild()
