from pydantic import Field

from .base_model import BaseModel


class AddKnowledge(BaseModel):
    add_knowledge: list["AddKnowledgeAddKnowledge"] = Field(alias="addKnowledge")


class AddKnowledgeAddKnowledge(BaseModel):
    id: str


AddKnowledge.model_rebuild()
