from pydantic import Field

from .base_model import BaseModel


class DeleteKnowledge(BaseModel):
    delete_knowledge: str = Field(alias="deleteKnowledge")
