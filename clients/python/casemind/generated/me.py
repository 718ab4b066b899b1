from pydantic import Field

from .base_model import BaseModel
from .enums import Permission
from .fragments import UserFields


class Me(BaseModel):
    me: "MeMe"
    my_permissions: list[Permission] = Field(alias="myPermissions")


class MeMe(UserFields):
    tenant: "MeMeTenant"


class MeMeTenant(BaseModel):
    id: str
    slug: str
    name: str


Me.model_rebuild()
MeMe.model_rebuild()
