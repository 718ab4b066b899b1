from pydantic import Field

from .base_model import BaseModel


class AddMember(BaseModel):
    add_member: "AddMemberAddMember" = Field(alias="addMember")


class AddMemberAddMember(BaseModel):
    id: str
    members: list["AddMemberAddMemberMembers"]


class AddMemberAddMemberMembers(BaseModel):
    id: str
    name: str


AddMember.model_rebuild()
AddMemberAddMember.model_rebuild()
