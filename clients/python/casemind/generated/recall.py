from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import RecallKind, Tlp


class Recall(BaseModel):
    recall: "RecallRecall"


class RecallRecall(BaseModel):
    degraded: list[str]
    hits: list["RecallRecallHits"]


class RecallRecallHits(BaseModel):
    id: str
    kind: RecallKind
    title: Optional[str]
    text: str
    source: Optional[str]
    at: datetime
    tlp: Tlp
    investigation_id: Optional[str] = Field(alias="investigationId")
    score: float
    relevance: float
    recency: float
    importance: float


Recall.model_rebuild()
RecallRecall.model_rebuild()
