from pydantic import Field

from .base_model import BaseModel


class RotateMasterKey(BaseModel):
    rotate_master_key: int = Field(alias="rotateMasterKey")
