from pydantic import Field

from .base_model import BaseModel
from .fragments import KnowledgeFields, PageFields


class ListProposedKnowledge(BaseModel):
    knowledge_review_queue: "ListProposedKnowledgeKnowledgeReviewQueue" = Field(
        alias="knowledgeReviewQueue"
    )


class ListProposedKnowledgeKnowledgeReviewQueue(BaseModel):
    nodes: list["ListProposedKnowledgeKnowledgeReviewQueueNodes"]
    page_info: "ListProposedKnowledgeKnowledgeReviewQueuePageInfo" = Field(
        alias="pageInfo"
    )
    total_count: int = Field(alias="totalCount")


ListProposedKnowledgeKnowledgeReviewQueueNodes = KnowledgeFields
ListProposedKnowledgeKnowledgeReviewQueuePageInfo = PageFields
ListProposedKnowledge.model_rebuild()
ListProposedKnowledgeKnowledgeReviewQueue.model_rebuild()
