from .base_model import BaseModel
from .enums import RunStatus


class StartRun(BaseModel):
    ask: "StartRunAsk"


class StartRunAsk(BaseModel):
    id: str
    status: RunStatus


StartRun.model_rebuild()
