from pydantic import Field

from .base_model import BaseModel
from .fragments import TimelineEventFields


class AddTimelineEvent(BaseModel):
    add_timeline_event: "AddTimelineEventAddTimelineEvent" = Field(
        alias="addTimelineEvent"
    )


AddTimelineEventAddTimelineEvent = TimelineEventFields
AddTimelineEvent.model_rebuild()
