from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import Permission
from .fragments import PageFields


class ListApiKeys(BaseModel):
    api_keys: "ListApiKeysApiKeys" = Field(alias="apiKeys")


class ListApiKeysApiKeys(BaseModel):
    nodes: list["ListApiKeysApiKeysNodes"]
    page_info: "ListApiKeysApiKeysPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


class ListApiKeysApiKeysNodes(BaseModel):
    id: str
    name: str
    user: "ListApiKeysApiKeysNodesUser"
    permissions: Optional[list[Permission]]
    expires_at: Optional[datetime] = Field(alias="expiresAt")
    last_used_at: Optional[datetime] = Field(alias="lastUsedAt")


class ListApiKeysApiKeysNodesUser(BaseModel):
    id: str
    email: str


ListApiKeysApiKeysPageInfo = PageFields
ListApiKeys.model_rebuild()
ListApiKeysApiKeys.model_rebuild()
ListApiKeysApiKeysNodes.model_rebuild()
