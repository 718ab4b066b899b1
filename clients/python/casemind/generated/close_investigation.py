from pydantic import Field

from .base_model import BaseModel
from .fragments import InvestigationFields


class CloseInvestigation(BaseModel):
    close_investigation: "CloseInvestigationCloseInvestigation" = Field(
        alias="closeInvestigation"
    )


CloseInvestigationCloseInvestigation = InvestigationFields
CloseInvestigation.model_rebuild()
