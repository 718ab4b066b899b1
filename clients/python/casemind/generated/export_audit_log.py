from typing import Optional

from pydantic import Field

from .base_model import BaseModel


class ExportAuditLog(BaseModel):
    export_audit_log: "ExportAuditLogExportAuditLog" = Field(alias="exportAuditLog")


class ExportAuditLogExportAuditLog(BaseModel):
    content: str
    next: Optional[int]
    checkpoint: str


ExportAuditLog.model_rebuild()
