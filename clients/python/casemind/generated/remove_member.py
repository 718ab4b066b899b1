from pydantic import Field

from .base_model import BaseModel


class RemoveMember(BaseModel):
    remove_member: "RemoveMemberRemoveMember" = Field(alias="removeMember")


class RemoveMemberRemoveMember(BaseModel):
    id: str
    members: list["RemoveMemberRemoveMemberMembers"]


class RemoveMemberRemoveMemberMembers(BaseModel):
    id: str
    name: str


RemoveMember.model_rebuild()
RemoveMemberRemoveMember.model_rebuild()
