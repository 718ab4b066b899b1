from typing import Any

from pydantic import Field

from .base_model import BaseModel


class ExportUserData(BaseModel):
    export_user_data: Any = Field(alias="exportUserData")
