from pydantic import Field

from .base_model import BaseModel
from .enums import RunStatus


class CancelRun(BaseModel):
    cancel_run: "CancelRunCancelRun" = Field(alias="cancelRun")


class CancelRunCancelRun(BaseModel):
    id: str
    status: RunStatus


CancelRun.model_rebuild()
