from pydantic import Field

from .base_model import BaseModel
from .fragments import PageFields, UserFields


class ListUsers(BaseModel):
    users: "ListUsersUsers"


class ListUsersUsers(BaseModel):
    nodes: list["ListUsersUsersNodes"]
    page_info: "ListUsersUsersPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


ListUsersUsersNodes = UserFields
ListUsersUsersPageInfo = PageFields
ListUsers.model_rebuild()
ListUsersUsers.model_rebuild()
