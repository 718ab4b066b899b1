from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import AuditFault


class VerifyAuditLog(BaseModel):
    verify_audit_log: "VerifyAuditLogVerifyAuditLog" = Field(alias="verifyAuditLog")


class VerifyAuditLogVerifyAuditLog(BaseModel):
    intact: bool
    entries: int
    first_broken_seq: Optional[int] = Field(alias="firstBrokenSeq")
    fault: Optional[AuditFault]
    checkpoint: Optional[str]


VerifyAuditLog.model_rebuild()
