from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import AuditOperation
from .fragments import PageFields


class ListAuditEntries(BaseModel):
    audit_log: "ListAuditEntriesAuditLog" = Field(alias="auditLog")


class ListAuditEntriesAuditLog(BaseModel):
    nodes: list["ListAuditEntriesAuditLogNodes"]
    page_info: "ListAuditEntriesAuditLogPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


class ListAuditEntriesAuditLogNodes(BaseModel):
    seq: int
    at: datetime
    operation: AuditOperation
    via: Optional[str]
    success: bool
    resource_type: str = Field(alias="resourceType")
    resource_id: Optional[str] = Field(alias="resourceId")
    fields: list[str]
    hash: str
    user: Optional["ListAuditEntriesAuditLogNodesUser"]


class ListAuditEntriesAuditLogNodesUser(BaseModel):
    id: str
    name: str


ListAuditEntriesAuditLogPageInfo = PageFields
ListAuditEntries.model_rebuild()
ListAuditEntriesAuditLog.model_rebuild()
ListAuditEntriesAuditLogNodes.model_rebuild()
