from pydantic import Field

from .base_model import BaseModel


class CreateTenant(BaseModel):
    create_tenant: "CreateTenantCreateTenant" = Field(alias="createTenant")


class CreateTenantCreateTenant(BaseModel):
    tenant: "CreateTenantCreateTenantTenant"
    admin_key: str = Field(alias="adminKey")


class CreateTenantCreateTenantTenant(BaseModel):
    id: str
    slug: str


CreateTenant.model_rebuild()
CreateTenantCreateTenant.model_rebuild()
