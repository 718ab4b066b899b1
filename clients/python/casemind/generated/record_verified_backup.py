from pydantic import Field

from .base_model import BaseModel


class RecordVerifiedBackup(BaseModel):
    record_verified_backup: str = Field(alias="recordVerifiedBackup")
