from typing import Optional

from .base_model import BaseModel


class Remember(BaseModel):
    remember: "RememberRemember"


class RememberRemember(BaseModel):
    id: str
    content: Optional[str]
    importance: float


Remember.model_rebuild()
