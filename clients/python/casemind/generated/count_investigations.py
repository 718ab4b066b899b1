from pydantic import Field

from .base_model import BaseModel
from .fragments import FacetFields


class CountInvestigations(BaseModel):
    investigations: "CountInvestigationsInvestigations"


class CountInvestigationsInvestigations(BaseModel):
    total_count: int = Field(alias="totalCount")
    facets: "CountInvestigationsInvestigationsFacets"


class CountInvestigationsInvestigationsFacets(BaseModel):
    status: list["CountInvestigationsInvestigationsFacetsStatus"]
    severity: list["CountInvestigationsInvestigationsFacetsSeverity"]
    tlp: list["CountInvestigationsInvestigationsFacetsTlp"]
    tags: list["CountInvestigationsInvestigationsFacetsTags"]


CountInvestigationsInvestigationsFacetsStatus = FacetFields
CountInvestigationsInvestigationsFacetsSeverity = FacetFields
CountInvestigationsInvestigationsFacetsTlp = FacetFields
CountInvestigationsInvestigationsFacetsTags = FacetFields
CountInvestigations.model_rebuild()
CountInvestigationsInvestigations.model_rebuild()
CountInvestigationsInvestigationsFacets.model_rebuild()
