from pydantic import Field

from .base_model import BaseModel
from .fragments import PageFields


class ListTenants(BaseModel):
    tenants: "ListTenantsTenants"


class ListTenantsTenants(BaseModel):
    nodes: list["ListTenantsTenantsNodes"]
    page_info: "ListTenantsTenantsPageInfo" = Field(alias="pageInfo")
    total_count: int = Field(alias="totalCount")


class ListTenantsTenantsNodes(BaseModel):
    id: str
    slug: str
    name: str


ListTenantsTenantsPageInfo = PageFields
ListTenants.model_rebuild()
ListTenantsTenants.model_rebuild()
