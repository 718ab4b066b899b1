from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import EntityFields


class GetGraph(BaseModel):
    case_graph: "GetGraphCaseGraph" = Field(alias="caseGraph")


class GetGraphCaseGraph(BaseModel):
    nodes: list["GetGraphCaseGraphNodes"]
    edges: list["GetGraphCaseGraphEdges"]
    truncated: bool


GetGraphCaseGraphNodes = EntityFields


class GetGraphCaseGraphEdges(BaseModel):
    id: str
    type_: Optional[str] = Field(alias="type")
    from_id: str = Field(alias="fromId")
    to_id: str = Field(alias="toId")


GetGraph.model_rebuild()
GetGraphCaseGraph.model_rebuild()
