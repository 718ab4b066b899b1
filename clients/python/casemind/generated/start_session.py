from pydantic import Field

from .base_model import BaseModel
from .fragments import SessionFields


class StartSession(BaseModel):
    start_session: "StartSessionStartSession" = Field(alias="startSession")


StartSessionStartSession = SessionFields
StartSession.model_rebuild()
