from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import HypothesisFields, PageFields


class ListHypotheses(BaseModel):
    investigation: Optional["ListHypothesesInvestigation"]


class ListHypothesesInvestigation(BaseModel):
    hypotheses: "ListHypothesesInvestigationHypotheses"


class ListHypothesesInvestigationHypotheses(BaseModel):
    nodes: list["ListHypothesesInvestigationHypothesesNodes"]
    page_info: "ListHypothesesInvestigationHypothesesPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListHypothesesInvestigationHypothesesNodes = HypothesisFields
ListHypothesesInvestigationHypothesesPageInfo = PageFields
ListHypotheses.model_rebuild()
ListHypothesesInvestigation.model_rebuild()
ListHypothesesInvestigationHypotheses.model_rebuild()
