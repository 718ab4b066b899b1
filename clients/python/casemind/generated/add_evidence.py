from pydantic import Field

from .base_model import BaseModel
from .fragments import EvidenceFields


class AddEvidence(BaseModel):
    add_evidence: "AddEvidenceAddEvidence" = Field(alias="addEvidence")


AddEvidenceAddEvidence = EvidenceFields
AddEvidence.model_rebuild()
