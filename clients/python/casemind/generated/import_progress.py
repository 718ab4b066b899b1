from pydantic import Field

from .base_model import BaseModel
from .enums import ImportStage


class ImportProgress(BaseModel):
    import_progress: "ImportProgressImportProgress" = Field(alias="importProgress")


class ImportProgressImportProgress(BaseModel):
    stage: ImportStage
    done: int
    total: int


ImportProgress.model_rebuild()
