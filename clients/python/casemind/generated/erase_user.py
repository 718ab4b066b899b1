from pydantic import Field

from .base_model import BaseModel
from .enums import ErasureStatus


class EraseUser(BaseModel):
    erase_user: "EraseUserEraseUser" = Field(alias="eraseUser")


class EraseUserEraseUser(BaseModel):
    status: ErasureStatus
    steps: list["EraseUserEraseUserSteps"]
    legal_holds: list["EraseUserEraseUserLegalHolds"] = Field(alias="legalHolds")


class EraseUserEraseUserSteps(BaseModel):
    name: str
    affected: int


class EraseUserEraseUserLegalHolds(BaseModel):
    id: str


EraseUser.model_rebuild()
EraseUserEraseUser.model_rebuild()
