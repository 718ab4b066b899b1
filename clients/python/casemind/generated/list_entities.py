from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import EntityFields, PageFields


class ListEntities(BaseModel):
    investigation: Optional["ListEntitiesInvestigation"]


class ListEntitiesInvestigation(BaseModel):
    entities: "ListEntitiesInvestigationEntities"


class ListEntitiesInvestigationEntities(BaseModel):
    nodes: list["ListEntitiesInvestigationEntitiesNodes"]
    page_info: "ListEntitiesInvestigationEntitiesPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListEntitiesInvestigationEntitiesNodes = EntityFields
ListEntitiesInvestigationEntitiesPageInfo = PageFields
ListEntities.model_rebuild()
ListEntitiesInvestigation.model_rebuild()
ListEntitiesInvestigationEntities.model_rebuild()
