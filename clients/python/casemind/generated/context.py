from pydantic import Field

from .base_model import BaseModel
from .enums import Tlp


class Context(BaseModel):
    context: "ContextContext"


class ContextContext(BaseModel):
    text: str
    instructions: str
    tokens: int
    degraded: list[str]
    sections: list["ContextContextSections"]
    citations: list["ContextContextCitations"]


class ContextContextSections(BaseModel):
    name: str
    tokens: int


class ContextContextCitations(BaseModel):
    number: int
    resource_type: str = Field(alias="resourceType")
    resource_id: str = Field(alias="resourceId")
    tlp: Tlp


Context.model_rebuild()
ContextContext.model_rebuild()
