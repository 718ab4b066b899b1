from pydantic import Field

from .base_model import BaseModel


class ListSeedSets(BaseModel):
    seed_sets: list["ListSeedSetsSeedSets"] = Field(alias="seedSets")


class ListSeedSetsSeedSets(BaseModel):
    name: str
    environments: list[str]
    depends_on: list[str] = Field(alias="dependsOn")
    description: str


ListSeedSets.model_rebuild()
