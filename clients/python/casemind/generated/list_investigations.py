from pydantic import Field

from .base_model import BaseModel
from .fragments import InvestigationFields, PageFields


class ListInvestigations(BaseModel):
    investigations: "ListInvestigationsInvestigations"


class ListInvestigationsInvestigations(BaseModel):
    nodes: list["ListInvestigationsInvestigationsNodes"]
    page_info: "ListInvestigationsInvestigationsPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListInvestigationsInvestigationsNodes = InvestigationFields
ListInvestigationsInvestigationsPageInfo = PageFields
ListInvestigations.model_rebuild()
ListInvestigationsInvestigations.model_rebuild()
