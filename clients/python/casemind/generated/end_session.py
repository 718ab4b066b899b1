from pydantic import Field

from .base_model import BaseModel
from .fragments import SessionFields


class EndSession(BaseModel):
    end_session: "EndSessionEndSession" = Field(alias="endSession")


EndSessionEndSession = SessionFields
EndSession.model_rebuild()
