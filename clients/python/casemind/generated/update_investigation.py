from pydantic import Field

from .base_model import BaseModel
from .fragments import InvestigationFields


class UpdateInvestigation(BaseModel):
    update_investigation: "UpdateInvestigationUpdateInvestigation" = Field(
        alias="updateInvestigation"
    )


UpdateInvestigationUpdateInvestigation = InvestigationFields
UpdateInvestigation.model_rebuild()
