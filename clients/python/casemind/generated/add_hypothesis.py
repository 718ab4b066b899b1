from pydantic import Field

from .base_model import BaseModel
from .fragments import HypothesisFields


class AddHypothesis(BaseModel):
    add_hypothesis: "AddHypothesisAddHypothesis" = Field(alias="addHypothesis")


AddHypothesisAddHypothesis = HypothesisFields
AddHypothesis.model_rebuild()
