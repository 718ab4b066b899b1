from pydantic import Field

from .base_model import BaseModel


class DeleteTenant(BaseModel):
    delete_tenant: int = Field(alias="deleteTenant")
