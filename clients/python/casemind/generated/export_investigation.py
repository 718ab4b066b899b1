from pydantic import Field

from .base_model import BaseModel
from .enums import Tlp


class ExportInvestigation(BaseModel):
    export_investigation: "ExportInvestigationExportInvestigation" = Field(
        alias="exportInvestigation"
    )


class ExportInvestigationExportInvestigation(BaseModel):
    filename: str
    media_type: str = Field(alias="mediaType")
    content: str
    tlp: Tlp
    text_withheld: bool = Field(alias="textWithheld")


ExportInvestigation.model_rebuild()
