from pydantic import Field

from .base_model import BaseModel
from .enums import KnowledgeStatus


class RejectKnowledge(BaseModel):
    reject_knowledge: "RejectKnowledgeRejectKnowledge" = Field(alias="rejectKnowledge")


class RejectKnowledgeRejectKnowledge(BaseModel):
    id: str
    status: KnowledgeStatus


RejectKnowledge.model_rebuild()
