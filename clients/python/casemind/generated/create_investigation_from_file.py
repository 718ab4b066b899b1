from pydantic import Field

from .base_model import BaseModel
from .fragments import ImportReportFields


class CreateInvestigationFromFile(BaseModel):
    create_investigation_from_file: "CreateInvestigationFromFileCreateInvestigationFromFile" = Field(
        alias="createInvestigationFromFile"
    )


CreateInvestigationFromFileCreateInvestigationFromFile = ImportReportFields
CreateInvestigationFromFile.model_rebuild()
