from datetime import datetime
from typing import Any, Optional

from pydantic import Field

from .base_model import BaseModel, Upload
from .enums import (
    ActionStatus,
    AuditOperation,
    DateOrder,
    Disposition,
    EntityType,
    EvidenceType,
    HistoryStrategy,
    HypothesisStatus,
    InvestigationStatus,
    KnowledgeStatus,
    KnowledgeType,
    MessageRole,
    Origin,
    Permission,
    RecallKind,
    RecallMethod,
    Role,
    SeedMode,
    Severity,
    TableKind,
    TimelineEventType,
    Tlp,
)


class AddActionInput(BaseModel):
    """A new action."""

    description: str
    "What is to be done."
    investigation_id: str = Field(alias="investigationId")
    "The case. The caller must be on its team."
    outcome: Optional[str] = None
    "What came of it."
    status: Optional[ActionStatus] = None
    "PLANNED by default."
    tlp: Optional[Tlp] = None
    "AMBER by default. The case's marking applies if it is higher."


class AddDecisionInput(BaseModel):
    """A new decision."""

    investigation_id: str = Field(alias="investigationId")
    "The case. The caller must be on its team."
    rationale: str
    "Why, for whoever takes the case over."
    statement: str
    "What was decided."
    tlp: Optional[Tlp] = None
    "AMBER by default. The case's marking applies if it is higher."


class AddEvidenceInput(BaseModel):
    """New evidence for a case."""

    content: str
    "The text itself, up to 2,000,000 characters."
    investigation_id: str = Field(alias="investigationId")
    "The case. The caller must be on its team."
    source: Optional[str] = None
    "Where it came from."
    tlp: Optional[Tlp] = None
    "AMBER by default. The case's marking applies if it is higher."
    type_: Optional[EvidenceType] = Field(alias="type", default=None)
    "OTHER by default."


class AddHypothesisInput(BaseModel):
    """A new hypothesis."""

    confidence: Optional[float] = None
    "From 0 to 1. It is 0.5 on a new hypothesis."
    investigation_id: str = Field(alias="investigationId")
    "The case. The caller must be on its team."
    refuting_evidence_ids: Optional[list[str]] = Field(
        alias="refutingEvidenceIds", default=None
    )
    "All the evidence against it, from the same case."
    statement: str
    "What it claims."
    status: Optional[HypothesisStatus] = None
    "Where it stands. ACTIVE on a new hypothesis."
    supporting_evidence_ids: Optional[list[str]] = Field(
        alias="supportingEvidenceIds", default=None
    )
    "All the evidence for it, from the same case."
    tlp: Optional[Tlp] = None
    "AMBER by default. The case's marking applies if it is higher."


class AddTimelineEventInput(BaseModel):
    """A new event on a case's timeline."""

    confidence: Optional[float] = None
    "From 0 to 1. It is 1 on a new event."
    description: str
    "What happened."
    entity_ids: Optional[list[str]] = Field(alias="entityIds", default=None)
    "All the entities involved, from the same case."
    evidence_ids: Optional[list[str]] = Field(alias="evidenceIds", default=None)
    "All the evidence for it, from the same case."
    investigation_id: str = Field(alias="investigationId")
    "The case. The caller must be on its team."
    occurred_at: datetime = Field(alias="occurredAt")
    "When it happened."
    tlp: Optional[Tlp] = None
    "AMBER by default. The case's marking applies if it is higher."
    type_: Optional[TimelineEventType] = Field(alias="type", default=None)
    "What kind of thing happened. OBSERVATION on a new event."


class AppendMessagesInput(BaseModel):
    """Messages for the end of a session."""

    messages: list["MessageInput"]
    "In order, and at most 1000."
    session_id: str = Field(alias="sessionId")
    "One of the caller's sessions."


class AskInput(BaseModel):
    """A question for the assistant."""

    idempotency_key: Optional[str] = Field(alias="idempotencyKey", default=None)
    "Sending the same key again, in the same session, returns the first run."
    message: str
    "What to ask."
    model_api_key: Optional[str] = Field(alias="modelApiKey", default=None)
    "The caller's own key for the configured model server. It serves this run alone, and is never stored or logged."
    session_id: str = Field(alias="sessionId")
    "One of the caller's live sessions. Its runs take turns."


class AuditFilter(BaseModel):
    """Which entries to give. All that is set must hold."""

    from_: Optional[datetime] = Field(alias="from", default=None)
    "At or after this time."
    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "Only about this case and its records."
    operation: Optional[list[AuditOperation]] = None
    "Only one of these operations."
    resource_id: Optional[str] = Field(alias="resourceId", default=None)
    "Only about this record."
    resource_type: Optional[str] = Field(alias="resourceType", default=None)
    "Only about this type, such as `Evidence`."
    success: Optional[bool] = None
    "False for refusals alone, true for the rest."
    to: Optional[datetime] = None
    "At or before this time."
    user_id: Optional[str] = Field(alias="userId", default=None)
    "Only what this user did."
    via: Optional[str] = None
    "Only through this GraphQL field, tool or job."


class CloseInvestigationInput(BaseModel):
    """How a case ended."""

    disposition: Disposition
    "The verdict."
    expected_version: Optional[int] = Field(alias="expectedVersion", default=None)
    "CONFLICT if the case is no longer at this version."
    id: str
    "The case."
    learn: Optional[bool] = None
    "False records no episode and publishes no lesson. True by default."
    resolution: str
    "What it turned out to be, and what was done. The lessons quote it to the whole organisation."


class ContextInput(BaseModel):
    """A question that needs a context."""

    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "The case, in place of the session's. With neither, every case that the caller may see is searched."
    max_tokens: Optional[int] = Field(alias="maxTokens", default=None)
    "The budget, from 1 to 1,000,000. 4000 by default."
    model: Optional[str] = None
    "The model whose tokenizer counts. The server's chat model by default."
    query: str
    "The question. An empty one gives the background alone."
    session_id: Optional[str] = Field(alias="sessionId", default=None)
    "One of the caller's sessions, for its recent messages and its case."
    shares: Optional["ContextShares"] = None
    "Each section's share of the budget."


class ContextShares(BaseModel):
    """How to divide the budget, in any unit: only the ratios count. A share of 0 leaves its section out."""

    case: float
    "For the case's records. 0.45 by default."
    conversation: float
    "For recent and recalled messages. 0.22 by default."
    knowledge: float
    "For knowledge, lessons, personal memories and other cases. 0.25 by default."
    preferences: float
    "For the caller's preferences and expertise. 0.08 by default."


class CreateApiKeyInput(BaseModel):
    """A new API key."""

    expires_at: Optional[datetime] = Field(alias="expiresAt", default=None)
    "When it stops working: no later than your own key, which is also the default."
    name: str
    "What the key is for."
    permissions: Optional[list[Permission]] = None
    "Limits the key to these of its user's permissions. By default it has your key's limit."
    user_id: Optional[str] = Field(alias="userId", default=None)
    "Whose key it is: yours by default. For another user it takes MANAGE_TENANT."


class CreateInvestigationFromFileInput(BaseModel):
    """A file, usually an alert, to open a case with."""

    content_base_64: Optional[str] = Field(alias="contentBase64", default=None)
    "The file's bytes in base64. Give this or `file`."
    date_order: Optional[DateOrder] = Field(alias="dateOrder", default=None)
    "Needed only when no date in a column shows its order."
    dry_run: Optional[bool] = Field(alias="dryRun", default=None)
    "Gives the same report, and stores nothing."
    encoding: Optional[str] = None
    "For a file that is neither Unicode nor Windows-1252, such as `windows-1251`."
    file: Optional[Upload] = None
    "The file as a multipart upload, which suits big files better."
    filename: Optional[str] = None
    "Recorded as the evidence's source. An upload's own name by default."
    import_id: Optional[str] = Field(alias="importId", default=None)
    "A fresh id of your own making, such as a UUID, by which to follow `importProgress`."
    member_ids: Optional[list[str]] = Field(alias="memberIds", default=None)
    "Users to put on the team, besides the caller."
    severity: Optional[Severity] = None
    "By default the worst alert's, or else MEDIUM."
    table_kind: Optional[TableKind] = Field(alias="tableKind", default=None)
    "Overrides what is detected from a table's columns."
    time_zone: Optional[str] = Field(alias="timeZone", default=None)
    "For times that name no zone, such as `Europe/Berlin` or `UTC+2`. Without it they are read as UTC, with a warning."
    title: Optional[str] = None
    "By default the alert's rule, the report's title, or else the file's name. Titles are neither sealed nor guarded."
    tlp: Optional[Tlp] = None
    "The least marking for everything in the file. A higher one in the file wins. Without either, AMBER."


class CreateInvestigationInput(BaseModel):
    """A new case."""

    member_ids: Optional[list[str]] = Field(alias="memberIds", default=None)
    "The team, besides the caller."
    severity: Optional[Severity] = None
    "MEDIUM by default."
    summary: Optional[str] = None
    "What the case is about."
    tags: Optional[list[str]] = None
    "Labels to filter by. They are not sealed."
    title: str
    "One line. It is not sealed, so keep sensitive detail out of it."
    tlp: Optional[Tlp] = None
    "The least marking of everything in the case. AMBER by default."


class CreateTenantInput(BaseModel):
    """A new tenant."""

    name: str
    "The name to show."
    slug: str
    "Lower-case letters, digits, `-` and `_`."


class CreateUserInput(BaseModel):
    """A new user."""

    clearance: Optional[Tlp] = None
    "AMBER by default, and never above your own."
    email: str
    "Unique within the tenant."
    name: str
    "The name to show."
    role: Role
    "Decides the user's permissions."


class EntityFilter(BaseModel):
    """Narrows a list of entities. A row must meet every field that is given, and any one value of a list."""

    author_ids: Optional[list[str]] = Field(alias="authorIds", default=None)
    "Made by one of these users."
    created_from: Optional[datetime] = Field(alias="createdFrom", default=None)
    "Made at or after this time."
    created_to: Optional[datetime] = Field(alias="createdTo", default=None)
    "Made at or before this time."
    min_threat_score: Optional[int] = Field(alias="minThreatScore", default=None)
    "With at least this threat score."
    origin: Optional[list[Origin]] = None
    "Made in one of these ways."
    tags: Optional[list[str]] = None
    "With one of these tags."
    tlp: Optional[list[Tlp]] = None
    "With exactly one of these markings in effect."
    type_: Optional[list[EntityType]] = Field(alias="type", default=None)
    "Of one of these types."


class ImportFileInput(BaseModel):
    """A file for a case. Its format and encoding are detected from its bytes."""

    content_base_64: Optional[str] = Field(alias="contentBase64", default=None)
    "The file's bytes in base64. Give this or `file`."
    date_order: Optional[DateOrder] = Field(alias="dateOrder", default=None)
    "Needed only when no date in a column shows its order."
    dry_run: Optional[bool] = Field(alias="dryRun", default=None)
    "Gives the same report, and stores nothing."
    encoding: Optional[str] = None
    "For a file that is neither Unicode nor Windows-1252, such as `windows-1251`."
    file: Optional[Upload] = None
    "The file as a multipart upload, which suits big files better."
    filename: Optional[str] = None
    "Recorded as the evidence's source. An upload's own name by default."
    import_id: Optional[str] = Field(alias="importId", default=None)
    "A fresh id of your own making, such as a UUID, by which to follow `importProgress`."
    investigation_id: str = Field(alias="investigationId")
    "The case."
    table_kind: Optional[TableKind] = Field(alias="tableKind", default=None)
    "Overrides what is detected from a table's columns."
    time_zone: Optional[str] = Field(alias="timeZone", default=None)
    "For times that name no zone, such as `Europe/Berlin` or `UTC+2`. Without it they are read as UTC, with a warning."
    tlp: Optional[Tlp] = None
    "The least marking for everything in the file. A higher one in the file wins. Without either, AMBER."


class InvestigationFilter(BaseModel):
    """Narrows a list of cases. A row must meet every field that is given, and any one value of a list."""

    author_ids: Optional[list[str]] = Field(alias="authorIds", default=None)
    "Made by one of these users."
    created_from: Optional[datetime] = Field(alias="createdFrom", default=None)
    "Made at or after this time."
    created_to: Optional[datetime] = Field(alias="createdTo", default=None)
    "Made at or before this time."
    deleted: Optional[bool] = None
    "True gives the deleted cases in place of the others, without their records."
    disposition: Optional[list[Disposition]] = None
    "Closed with one of these dispositions."
    entity_value: Optional[str] = Field(alias="entityValue", default=None)
    "Holding this entity, in any spelling. Needs a role that may read entities."
    lead_ids: Optional[list[str]] = Field(alias="leadIds", default=None)
    "Led by one of these users."
    member_ids: Optional[list[str]] = Field(alias="memberIds", default=None)
    "With one of these users on the team."
    origin: Optional[list[Origin]] = None
    "Made in one of these ways."
    severity: Optional[list[Severity]] = None
    "With one of these severities."
    status: Optional[list[InvestigationStatus]] = None
    "With one of these statuses."
    tags: Optional[list[str]] = None
    "With one of these tags."
    tlp: Optional[list[Tlp]] = None
    "With exactly one of these markings in effect."


class KnowledgeFilter(BaseModel):
    """Narrows a list of knowledge. An entry must pass every field, and match any value of each."""

    min_confidence: Optional[float] = Field(alias="minConfidence", default=None)
    "The least confidence, from 0 to 1."
    origin: Optional[list[Origin]] = None
    "What made it."
    status: Optional[list[KnowledgeStatus]] = None
    "PUBLISHED by default. The others list the caller's own proposals."
    tags: Optional[list[str]] = None
    "Labels, spelt exactly."
    tlp: Optional[list[Tlp]] = None
    "Exactly these markings."
    type_: Optional[list[KnowledgeType]] = Field(alias="type", default=None)
    "What it is about."


class KnowledgeInput(BaseModel):
    """A new piece of knowledge."""

    confidence: Optional[float] = None
    "How sure you are, from 0 to 1. 0.8 by default."
    content: str
    "The text. A long one is searched passage by passage."
    expires_at: Optional[datetime] = Field(alias="expiresAt", default=None)
    "When it stops being true. Never by default."
    importance: Optional[float] = None
    "Its weight in recall, from 0 to 1. 0.5 by default."
    source: Optional[str] = None
    "Where it came from, in words. Citations show it."
    tags: Optional[list[str]] = None
    "Labels to filter by. They are not sealed."
    title: Optional[str] = None
    "A heading, which is searched with the text."
    tlp: Optional[Tlp] = None
    "AMBER by default."
    type_: KnowledgeType = Field(alias="type")
    "What it is about."


class MessageInput(BaseModel):
    """A message of a conversation."""

    content: str
    "Its text. Empty only in a tool call or its result."
    created_at: Optional[datetime] = Field(alias="createdAt", default=None)
    "When it was said; now by default. It counts for recency, and does not change the order."
    name: Optional[str] = None
    "The speaker's name, or the tool's."
    role: MessageRole
    "Who it is from."
    tlp: Optional[Tlp] = None
    "Raises a stored message above its session's marking."
    tool_call_id: Optional[str] = Field(alias="toolCallId", default=None)
    "The call that a TOOL message answers."
    tool_calls: Optional[list["MessageToolCallInput"]] = Field(
        alias="toolCalls", default=None
    )
    "The tools that an ASSISTANT message calls."


class MessageToolCallInput(BaseModel):
    """A call of a tool, in a message."""

    arguments: str
    "The arguments as the model wrote them, usually JSON text."
    id: str
    "The id that the call's result refers to."
    name: str
    "The tool's name."


class RecallInput(BaseModel):
    """A question, and where to look. Filters apply together, before the best hits are chosen."""

    from_: Optional[datetime] = Field(alias="from", default=None)
    "Only records whose `at` is this time or later."
    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "Only this case and its records. NOT_FOUND if the caller may not see it."
    kinds: Optional[list[RecallKind]] = None
    "Only records of these kinds. All by default."
    knowledge_types: Optional[list[KnowledgeType]] = Field(
        alias="knowledgeTypes", default=None
    )
    "Only knowledge, of these types."
    limit: Optional[int] = None
    "The most hits to return, from 1 to 200. 10 by default."
    method: Optional[RecallMethod] = None
    "HYBRID by default."
    min_confidence: Optional[float] = Field(alias="minConfidence", default=None)
    "Leaves out records with a lower confidence, from 0 to 1. Records with none stay."
    min_relevance: Optional[float] = Field(alias="minRelevance", default=None)
    "Leaves out less relevant records, whatever their score. From 0 to 1; the server's default is 0.25."
    query: str
    "A question, some words, or an indicator in any spelling."
    rescore: Optional[bool] = None
    "Has the chat model grade the best 30 candidates, and takes its grades as their relevance. Costs a model call."
    session_id: Optional[str] = Field(alias="sessionId", default=None)
    "Only the messages of this session."
    tags: Optional[list[str]] = None
    "Only records with at least one of these tags, spelled exactly."
    to: Optional[datetime] = None
    "Only records whose `at` is this time or earlier."
    weights: Optional["RecallWeights"] = None
    "By default relevance 0.5, recency 0.3 and importance 0.2."


class RecallWeights(BaseModel):
    """What each part of a hit's score is multiplied by. None may be negative, and they need not add up to 1."""

    importance: float
    "For the record's own importance."
    recency: float
    "For how new the record is."
    relevance: float
    "For how well the record matches the question."


class RecordVerifiedBackupInput(BaseModel):
    """An archive, as `casemind backup verify` reports it."""

    created_at: datetime = Field(alias="createdAt")
    "The instant that it shows."
    id: str
    "The archive's id."
    operator_tenant_id: str = Field(alias="operatorTenantId")
    "Shows that the archive is of this server."


class RememberInput(BaseModel):
    """A new personal memory."""

    content: str
    "What to remember."
    importance: Optional[float] = None
    "Its weight in recall, from 0 to 1. 0.7 by default."
    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "A case that it is about. Reading it then needs that case."
    tlp: Optional[Tlp] = None
    "AMBER by default."


class ReviewKnowledgeInput(BaseModel):
    """A decision on a proposal."""

    id: str
    "The proposal."
    note: Optional[str] = None
    "Why. Whoever can read the entry can read this."
    updated_at: Optional[datetime] = Field(alias="updatedAt", default=None)
    "The proposal's `updatedAt` as you read it. CONFLICT if it has been edited since."


class SeedInput(BaseModel):
    """The sets to apply."""

    mode: Optional[SeedMode] = None
    "INSERT by default."
    sets: list[str]
    "Their names. What they depend on comes too."


class StartSessionInput(BaseModel):
    """A new session."""

    device: Optional[str] = None
    'Where it is started, in any words: "Firefox on the SOC wall".'
    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "The case that it is about, which the caller must be able to see."
    strategy: Optional[HistoryStrategy] = None
    "TOKEN_BUFFER by default."
    title: Optional[str] = None
    "A name to show in a list."
    tlp: Optional[Tlp] = None
    "The least marking of its messages. AMBER by default."
    token_limit: Optional[int] = Field(alias="tokenLimit", default=None)
    "The tokens that TOKEN_BUFFER and SUMMARY keep. 4000 by default."
    window_size: Optional[int] = Field(alias="windowSize", default=None)
    "The recent messages that WINDOW and ENTITY keep, from 1 to 1,000. 10 by default."


class ToolCallInput(BaseModel):
    """A call that waits for approval, as ApprovalRequested or `Run.pendingApproval` names it."""

    call_id: str = Field(alias="callId")
    "The call."
    run_id: str = Field(alias="runId")
    "The run."


class UpdateHypothesisInput(BaseModel):
    """A change to a hypothesis. What is left out stays, and so do links to evidence that you may not see."""

    confidence: Optional[float] = None
    "From 0 to 1. It is 0.5 on a new hypothesis."
    id: str
    "The record to change."
    reason: Optional[str] = None
    "Why it changes. Kept in its history."
    refuting_evidence_ids: Optional[list[str]] = Field(
        alias="refutingEvidenceIds", default=None
    )
    "All the evidence against it, from the same case."
    statement: Optional[str] = None
    "What it claims."
    status: Optional[HypothesisStatus] = None
    "Where it stands. ACTIVE on a new hypothesis."
    supporting_evidence_ids: Optional[list[str]] = Field(
        alias="supportingEvidenceIds", default=None
    )
    "All the evidence for it, from the same case."
    tlp: Optional[Tlp] = None
    "A higher marking. A marking is never lowered."


class UpdateInvestigationInput(BaseModel):
    """A change to a case. What is left out stays as it is."""

    expected_version: Optional[int] = Field(alias="expectedVersion", default=None)
    "The version that you last read. If the case has another, the edit fails with CONFLICT."
    id: str
    "The case."
    severity: Optional[Severity] = None
    "How much harm it could mean."
    status: Optional[InvestigationStatus] = None
    "Not CLOSED: use `closeInvestigation`. On a closed case, any other status reopens it."
    summary: Optional[str] = None
    "What the case is about. Null clears it."
    tags: Optional[list[str]] = None
    "Replaces the tags."
    title: Optional[str] = None
    "One line. It is not sealed, so keep sensitive detail out of it."
    tlp: Optional[Tlp] = None
    "Raising it also raises what was learned from the case. Only its lead, or a LEAD on it, lowers it."


class UpdateUserInput(BaseModel):
    """A change to a user. What is left out stays as it is."""

    clearance: Optional[Tlp] = None
    "Never above your own."
    disabled: Optional[bool] = None
    "True stops all of the user's keys and tokens; false lets them work again."
    id: str
    "The user to change."
    name: Optional[str] = None
    "The name to show."
    role: Optional[Role] = None
    "Takes effect at once, on open subscriptions too."


class UpsertEntityInput(BaseModel):
    """An entity to add, or details to merge into the one that has this value."""

    enrichment: Optional[Any] = None
    "A JSON object of look-up results, by the name of their provider."
    evidence_ids: Optional[list[str]] = Field(alias="evidenceIds", default=None)
    "Evidence in the same case that mentions it."
    external_ids: Optional[list[str]] = Field(alias="externalIds", default=None)
    "Its ids in other systems."
    first_seen_at: Optional[datetime] = Field(alias="firstSeenAt", default=None)
    "Its earliest sighting."
    investigation_id: Optional[str] = Field(alias="investigationId", default=None)
    "The case. Left out, the entity goes into the caller's own memory."
    last_seen_at: Optional[datetime] = Field(alias="lastSeenAt", default=None)
    "Its latest sighting."
    notes: Optional[list[str]] = None
    "Remarks on it."
    tags: Optional[list[str]] = None
    "Labels to filter by. They are not sealed."
    threat_score: Optional[int] = Field(alias="threatScore", default=None)
    "From 0, harmless, to 100."
    tlp: Optional[Tlp] = None
    "AMBER on a new entity. It raises a known one, and never lowers it."
    type_: Optional[EntityType] = Field(alias="type", default=None)
    "Detected from the value by default, and OTHER if nothing fits."
    value: str
    "In any spelling. A port after an address is kept as a note."


AppendMessagesInput.model_rebuild()
ContextInput.model_rebuild()
MessageInput.model_rebuild()
RecallInput.model_rebuild()
