from datetime import datetime
from typing import Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import JobName


class ListJobs(BaseModel):
    jobs: list["ListJobsJobs"]


class ListJobsJobs(BaseModel):
    name: JobName
    schedule: Optional[str]
    next_run_at: Optional[datetime] = Field(alias="nextRunAt")
    running: bool
    finished_at: Optional[datetime] = Field(alias="finishedAt")
    failure: Optional[str]


ListJobs.model_rebuild()
