from typing import Optional

from .base_model import BaseModel


class Reindex(BaseModel):
    reindex: "ReindexReindex"


class ReindexReindex(BaseModel):
    done: int
    total: int
    cursor: Optional[str]


Reindex.model_rebuild()
