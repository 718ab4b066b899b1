from pydantic import Field

from .base_model import BaseModel
from .enums import KnowledgeStatus


class ApproveKnowledge(BaseModel):
    approve_knowledge: "ApproveKnowledgeApproveKnowledge" = Field(
        alias="approveKnowledge"
    )


class ApproveKnowledgeApproveKnowledge(BaseModel):
    id: str
    status: KnowledgeStatus


ApproveKnowledge.model_rebuild()
