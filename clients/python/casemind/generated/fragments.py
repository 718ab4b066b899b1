from datetime import datetime
from typing import Any, Optional

from pydantic import Field

from .base_model import BaseModel
from .enums import (
    Disposition,
    EntityType,
    EvidenceType,
    HypothesisStatus,
    InvestigationStatus,
    KnowledgeStatus,
    KnowledgeType,
    Origin,
    Role,
    RunStatus,
    SessionStatus,
    Severity,
    TimelineEventType,
    Tlp,
)


class CitationFields(BaseModel):
    number: Optional[int]
    resource_type: str = Field(alias="resourceType")
    resource_id: str = Field(alias="resourceId")
    investigation_id: Optional[str] = Field(alias="investigationId")
    excerpt: Optional[str]


class EntityFields(BaseModel):
    id: str
    type_: EntityType = Field(alias="type")
    value: Optional[str]
    threat_score: Optional[int] = Field(alias="threatScore")
    tlp: Tlp


class EvidenceFields(BaseModel):
    id: str
    type_: EvidenceType = Field(alias="type")
    source: Optional[str]
    content: Optional[str]
    sha_256: Optional[str] = Field(alias="sha256")
    reads_as_instruction: bool = Field(alias="readsAsInstruction")
    tlp: Tlp
    created_at: datetime = Field(alias="createdAt")


class FacetFields(BaseModel):
    value: Optional[str]
    count: int


class HypothesisFields(BaseModel):
    id: str
    statement: Optional[str]
    status: HypothesisStatus
    confidence: float
    tlp: Tlp
    origin: Origin
    supporting_evidence: list["HypothesisFieldsSupportingEvidence"] = Field(
        alias="supportingEvidence"
    )
    refuting_evidence: list["HypothesisFieldsRefutingEvidence"] = Field(
        alias="refutingEvidence"
    )


class HypothesisFieldsSupportingEvidence(BaseModel):
    id: str
    source: Optional[str]
    type_: EvidenceType = Field(alias="type")


class HypothesisFieldsRefutingEvidence(BaseModel):
    id: str
    source: Optional[str]
    type_: EvidenceType = Field(alias="type")


class ImportReportFields(BaseModel):
    format: str
    dry_run: bool = Field(alias="dryRun")
    entities_created: int = Field(alias="entitiesCreated")
    entities_updated: int = Field(alias="entitiesUpdated")
    relations_created: int = Field(alias="relationsCreated")
    relations_updated: int = Field(alias="relationsUpdated")
    timeline_events_created: int = Field(alias="timelineEventsCreated")
    timeline_events_updated: int = Field(alias="timelineEventsUpdated")
    evidence_created: int = Field(alias="evidenceCreated")
    evidence_updated: int = Field(alias="evidenceUpdated")
    knowledge_created: int = Field(alias="knowledgeCreated")
    knowledge_updated: int = Field(alias="knowledgeUpdated")
    unchanged: int
    investigation_created: bool = Field(alias="investigationCreated")
    investigation: Optional["ImportReportFieldsInvestigation"]
    warnings: list["ImportReportFieldsWarnings"]


class ImportReportFieldsInvestigation(BaseModel):
    id: str
    case_number: str = Field(alias="caseNumber")
    title: str


class ImportReportFieldsWarnings(BaseModel):
    location: Optional[str]
    message: str


class InvestigationFields(BaseModel):
    id: str
    case_number: str = Field(alias="caseNumber")
    title: str
    summary: Optional[str]
    status: InvestigationStatus
    severity: Severity
    tlp: Tlp
    tags: list[str]
    disposition: Optional[Disposition]
    version: int
    created_at: datetime = Field(alias="createdAt")
    updated_at: datetime = Field(alias="updatedAt")
    lead: Optional["InvestigationFieldsLead"]


class InvestigationFieldsLead(BaseModel):
    id: str
    name: str


class KnowledgeFields(BaseModel):
    id: str
    type_: KnowledgeType = Field(alias="type")
    status: KnowledgeStatus
    title: Optional[str]
    content: Optional[str]
    source: Optional[str]
    confidence: float
    tags: list[str]
    tlp: Tlp
    origin: Origin
    reads_as_instruction: Optional[bool] = Field(alias="readsAsInstruction")
    access_count: int = Field(alias="accessCount")
    updated_at: datetime = Field(alias="updatedAt")
    author: Optional["KnowledgeFieldsAuthor"]


class KnowledgeFieldsAuthor(BaseModel):
    id: str
    name: str


class PageFields(BaseModel):
    has_next_page: bool = Field(alias="hasNextPage")
    end_cursor: Optional[str] = Field(alias="endCursor")


class RunFields(BaseModel):
    id: str
    status: RunStatus
    question: str
    answer: Optional[str]
    error: Optional[str]
    model: str
    created_at: datetime = Field(alias="createdAt")
    citations: list["RunFieldsCitations"]
    pending_approval: Optional["RunFieldsPendingApproval"] = Field(
        alias="pendingApproval"
    )


class RunFieldsCitations(CitationFields):
    pass


class RunFieldsPendingApproval(BaseModel):
    call_id: str = Field(alias="callId")
    tool: str
    arguments: Optional[Any]
    expires_at: datetime = Field(alias="expiresAt")


class SessionFields(BaseModel):
    id: str
    title: Optional[str]
    status: SessionStatus
    last_active_at: datetime = Field(alias="lastActiveAt")


class TimelineEventFields(BaseModel):
    id: str
    occurred_at: datetime = Field(alias="occurredAt")
    type_: TimelineEventType = Field(alias="type")
    confidence: float
    description: Optional[str]
    tlp: Tlp
    origin: Origin


class UserFields(BaseModel):
    id: str
    name: str
    email: str
    role: Role
    clearance: Tlp
    disabled: bool


CitationFields.model_rebuild()
EntityFields.model_rebuild()
EvidenceFields.model_rebuild()
FacetFields.model_rebuild()
HypothesisFields.model_rebuild()
ImportReportFields.model_rebuild()
InvestigationFields.model_rebuild()
KnowledgeFields.model_rebuild()
PageFields.model_rebuild()
RunFields.model_rebuild()
SessionFields.model_rebuild()
TimelineEventFields.model_rebuild()
UserFields.model_rebuild()
