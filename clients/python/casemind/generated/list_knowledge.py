from pydantic import Field

from .base_model import BaseModel
from .fragments import KnowledgeFields, PageFields


class ListKnowledge(BaseModel):
    knowledge_entries: "ListKnowledgeKnowledgeEntries" = Field(alias="knowledgeEntries")


class ListKnowledgeKnowledgeEntries(BaseModel):
    nodes: list["ListKnowledgeKnowledgeEntriesNodes"]
    page_info: "ListKnowledgeKnowledgeEntriesPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListKnowledgeKnowledgeEntriesNodes = KnowledgeFields
ListKnowledgeKnowledgeEntriesPageInfo = PageFields
ListKnowledge.model_rebuild()
ListKnowledgeKnowledgeEntries.model_rebuild()
