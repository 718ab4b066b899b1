from .base_model import BaseModel


class Seed(BaseModel):
    seed: list["SeedSeed"]


class SeedSeed(BaseModel):
    name: str
    inserted: int
    merged: int
    skipped: int


Seed.model_rebuild()
