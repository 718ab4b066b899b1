from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import EntityFields


class FindEntities(BaseModel):
    find_entities: list["FindEntitiesFindEntities"] = Field(alias="findEntities")


class FindEntitiesFindEntities(EntityFields):
    investigation: Optional["FindEntitiesFindEntitiesInvestigation"]


class FindEntitiesFindEntitiesInvestigation(BaseModel):
    id: str
    case_number: str = Field(alias="caseNumber")
    title: str


FindEntities.model_rebuild()
FindEntitiesFindEntities.model_rebuild()
