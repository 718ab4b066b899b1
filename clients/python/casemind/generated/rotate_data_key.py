from pydantic import Field

from .base_model import BaseModel


class RotateDataKey(BaseModel):
    rotate_data_key: "RotateDataKeyRotateDataKey" = Field(alias="rotateDataKey")


class RotateDataKeyRotateDataKey(BaseModel):
    version: int
    resealed: int


RotateDataKey.model_rebuild()
