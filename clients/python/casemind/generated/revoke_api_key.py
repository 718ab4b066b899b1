from pydantic import Field

from .base_model import BaseModel


class RevokeApiKey(BaseModel):
    revoke_api_key: str = Field(alias="revokeApiKey")
