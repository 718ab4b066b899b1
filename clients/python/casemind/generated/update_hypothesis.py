from pydantic import Field

from .base_model import BaseModel
from .fragments import HypothesisFields


class UpdateHypothesis(BaseModel):
    update_hypothesis: "UpdateHypothesisUpdateHypothesis" = Field(
        alias="updateHypothesis"
    )


UpdateHypothesisUpdateHypothesis = HypothesisFields
UpdateHypothesis.model_rebuild()
