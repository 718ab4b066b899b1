from pydantic import Field

from .base_model import BaseModel
from .fragments import InvestigationFields


class CreateInvestigation(BaseModel):
    create_investigation: "CreateInvestigationCreateInvestigation" = Field(
        alias="createInvestigation"
    )


CreateInvestigationCreateInvestigation = InvestigationFields
CreateInvestigation.model_rebuild()
