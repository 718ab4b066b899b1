from pydantic import Field

from .base_model import BaseModel


class CreateApiKey(BaseModel):
    create_api_key: "CreateApiKeyCreateApiKey" = Field(alias="createApiKey")


class CreateApiKeyCreateApiKey(BaseModel):
    id: str
    secret: str


CreateApiKey.model_rebuild()
