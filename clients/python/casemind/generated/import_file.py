from pydantic import Field

from .base_model import BaseModel
from .fragments import ImportReportFields


class ImportFile(BaseModel):
    import_file: "ImportFileImportFile" = Field(alias="importFile")


ImportFileImportFile = ImportReportFields
ImportFile.model_rebuild()
