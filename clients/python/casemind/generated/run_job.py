from typing import Optional

from pydantic import Field

from .base_model import BaseModel


class RunJob(BaseModel):
    run_job: "RunJobRunJob" = Field(alias="runJob")


class RunJobRunJob(BaseModel):
    failure: Optional[str]
    counts: list["RunJobRunJobCounts"]


class RunJobRunJobCounts(BaseModel):
    name: str
    affected: int


RunJob.model_rebuild()
RunJobRunJob.model_rebuild()
