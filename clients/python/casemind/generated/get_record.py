from datetime import datetime
from typing import Annotated, Literal, Optional, Union

from pydantic import Field

from .base_model import BaseModel
from .enums import Origin, Tlp


class GetRecord(BaseModel):
    record: Optional[
        Annotated[
            Union[
                "GetRecordRecordRecord",
                "GetRecordRecordAction",
                "GetRecordRecordDecision",
                "GetRecordRecordEntity",
                "GetRecordRecordEpisode",
                "GetRecordRecordEvidence",
                "GetRecordRecordFact",
                "GetRecordRecordHypothesis",
                "GetRecordRecordInvestigation",
                "GetRecordRecordKnowledge",
                "GetRecordRecordMemory",
                "GetRecordRecordMessage",
                "GetRecordRecordTimelineEvent",
            ],
            Field(discriminator="typename__"),
        ]
    ]


class GetRecordRecordRecord(BaseModel):
    typename__: Literal[
        "EntityRelation",
        "Expertise",
        "HypothesisRevision",
        "Preference",
        "Record",
        "Run",
        "Session",
        "StoreItem",
        "Summary",
    ] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordRecordAuthor"]


class GetRecordRecordRecordAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordAction(BaseModel):
    typename__: Literal["Action"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordActionAuthor"]
    text: Optional[str]
    detail: Optional[str]


class GetRecordRecordActionAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordDecision(BaseModel):
    typename__: Literal["Decision"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordDecisionAuthor"]
    text: Optional[str]
    detail: Optional[str]


class GetRecordRecordDecisionAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordEntity(BaseModel):
    typename__: Literal["Entity"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordEntityAuthor"]
    text: Optional[str]


class GetRecordRecordEntityAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordEpisode(BaseModel):
    typename__: Literal["Episode"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordEpisodeAuthor"]
    text: Optional[str]


class GetRecordRecordEpisodeAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordEvidence(BaseModel):
    typename__: Literal["Evidence"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordEvidenceAuthor"]
    source: Optional[str]
    text: Optional[str]


class GetRecordRecordEvidenceAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordFact(BaseModel):
    typename__: Literal["Fact"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordFactAuthor"]
    text: Optional[str]


class GetRecordRecordFactAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordHypothesis(BaseModel):
    typename__: Literal["Hypothesis"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordHypothesisAuthor"]
    text: Optional[str]


class GetRecordRecordHypothesisAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordInvestigation(BaseModel):
    typename__: Literal["Investigation"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordInvestigationAuthor"]
    text: Optional[str]


class GetRecordRecordInvestigationAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordKnowledge(BaseModel):
    typename__: Literal["Knowledge"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordKnowledgeAuthor"]
    source: Optional[str]
    detail: Optional[str]
    text: Optional[str]


class GetRecordRecordKnowledgeAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordMemory(BaseModel):
    typename__: Literal["Memory"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordMemoryAuthor"]
    text: Optional[str]


class GetRecordRecordMemoryAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordMessage(BaseModel):
    typename__: Literal["Message"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordMessageAuthor"]
    text: Optional[str]


class GetRecordRecordMessageAuthor(BaseModel):
    id: str
    name: str


class GetRecordRecordTimelineEvent(BaseModel):
    typename__: Literal["TimelineEvent"] = Field(alias="__typename")
    id: str
    tlp: Tlp
    origin: Origin
    created_at: datetime = Field(alias="createdAt")
    author: Optional["GetRecordRecordTimelineEventAuthor"]
    text: Optional[str]


class GetRecordRecordTimelineEventAuthor(BaseModel):
    id: str
    name: str


GetRecord.model_rebuild()
GetRecordRecordRecord.model_rebuild()
GetRecordRecordAction.model_rebuild()
GetRecordRecordDecision.model_rebuild()
GetRecordRecordEntity.model_rebuild()
GetRecordRecordEpisode.model_rebuild()
GetRecordRecordEvidence.model_rebuild()
GetRecordRecordFact.model_rebuild()
GetRecordRecordHypothesis.model_rebuild()
GetRecordRecordInvestigation.model_rebuild()
GetRecordRecordKnowledge.model_rebuild()
GetRecordRecordMemory.model_rebuild()
GetRecordRecordMessage.model_rebuild()
GetRecordRecordTimelineEvent.model_rebuild()
