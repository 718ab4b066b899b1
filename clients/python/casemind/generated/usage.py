from typing import Optional

from pydantic import Field

from .base_model import BaseModel


class Usage(BaseModel):
    usage: list["UsageUsage"]


class UsageUsage(BaseModel):
    model: Optional[str]
    user: Optional["UsageUsageUser"]
    investigation: Optional["UsageUsageInvestigation"]
    calls: int
    input_tokens: float = Field(alias="inputTokens")
    output_tokens: float = Field(alias="outputTokens")
    cost: Optional[float]


class UsageUsageUser(BaseModel):
    id: str
    name: str


class UsageUsageInvestigation(BaseModel):
    id: str
    case_number: str = Field(alias="caseNumber")


Usage.model_rebuild()
UsageUsage.model_rebuild()
