from typing import Optional

from pydantic import Field

from .base_model import BaseModel


class Status(BaseModel):
    status: "StatusStatus"


class StatusStatus(BaseModel):
    semantic_search: bool = Field(alias="semanticSearch")
    embedding_model: Optional[str] = Field(alias="embeddingModel")
    index_lag: int = Field(alias="indexLag")


Status.model_rebuild()
