from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .fragments import PageFields, TimelineEventFields


class ListTimeline(BaseModel):
    investigation: Optional["ListTimelineInvestigation"]


class ListTimelineInvestigation(BaseModel):
    timeline: "ListTimelineInvestigationTimeline"


class ListTimelineInvestigationTimeline(BaseModel):
    nodes: list["ListTimelineInvestigationTimelineNodes"]
    page_info: "ListTimelineInvestigationTimelinePageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListTimelineInvestigationTimelineNodes = TimelineEventFields
ListTimelineInvestigationTimelinePageInfo = PageFields
ListTimeline.model_rebuild()
ListTimelineInvestigation.model_rebuild()
ListTimelineInvestigationTimeline.model_rebuild()
