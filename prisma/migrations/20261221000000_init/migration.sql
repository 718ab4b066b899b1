-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('VIEWER', 'ANALYST', 'SENIOR_ANALYST', 'LEAD', 'SOC_MANAGER', 'PRIVACY_OFFICER', 'ADMIN');

-- CreateEnum
CREATE TYPE "Permission" AS ENUM ('READ_OWN', 'WRITE_OWN', 'READ_TEAM', 'READ_SENSITIVE', 'WRITE_TEAM', 'READ_ALL', 'DELETE_ANY', 'REVIEW_KNOWLEDGE', 'READ_AUDIT_LOG', 'MANAGE_PRIVACY', 'MANAGE_TENANT');

-- CreateEnum
CREATE TYPE "Tlp" AS ENUM ('CLEAR', 'GREEN', 'AMBER', 'AMBER_STRICT', 'RED');

-- CreateEnum
CREATE TYPE "GuardedField" AS ENUM ('INVESTIGATION_SUMMARY', 'TIMELINE_EVENT_DESCRIPTION', 'ENTITY_VALUE', 'FACT_STATEMENT', 'HYPOTHESIS_STATEMENT', 'EVIDENCE_CONTENT', 'ACTION_DESCRIPTION', 'DECISION_STATEMENT', 'KNOWLEDGE_CONTENT', 'EPISODE_TASK', 'STORE_ITEM_VALUE');

-- CreateEnum
CREATE TYPE "Origin" AS ENUM ('PERSON', 'ASSISTANT', 'IMPORT');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('RUNNING', 'AWAITING_APPROVAL', 'COMPLETED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "MessageRole" AS ENUM ('SYSTEM', 'USER', 'ASSISTANT', 'TOOL');

-- CreateEnum
CREATE TYPE "SessionState" AS ENUM ('OPEN', 'DISPLACED', 'ENDED');

-- CreateEnum
CREATE TYPE "HistoryStrategy" AS ENUM ('BUFFER', 'WINDOW', 'TOKEN_BUFFER', 'SUMMARY', 'ENTITY');

-- CreateEnum
CREATE TYPE "Severity" AS ENUM ('INFORMATIONAL', 'LOW', 'MEDIUM', 'HIGH', 'CRITICAL');

-- CreateEnum
CREATE TYPE "InvestigationStatus" AS ENUM ('OPEN', 'IN_PROGRESS', 'CONTAINED', 'CLOSED');

-- CreateEnum
CREATE TYPE "Disposition" AS ENUM ('TRUE_POSITIVE', 'FALSE_POSITIVE', 'BENIGN', 'INCONCLUSIVE');

-- CreateEnum
CREATE TYPE "HypothesisStatus" AS ENUM ('ACTIVE', 'CONFIRMED', 'REFUTED');

-- CreateEnum
CREATE TYPE "EntityType" AS ENUM ('IPV4', 'IPV6', 'CIDR', 'DOMAIN', 'URL', 'EMAIL', 'MD5', 'SHA1', 'SHA256', 'SHA512', 'CVE', 'ATTACK_TECHNIQUE', 'FILE_NAME', 'FILE_PATH', 'REGISTRY_KEY', 'PROCESS', 'HOST', 'USER_ACCOUNT', 'MALWARE', 'THREAT_ACTOR', 'CAMPAIGN', 'TOOL', 'MUTEX', 'MAC_ADDRESS', 'ASN', 'PERSON', 'ORGANISATION', 'PLACE', 'OTHER');

-- CreateEnum
CREATE TYPE "TimelineEventType" AS ENUM ('ALERT', 'ATTACKER_ACTIVITY', 'OBSERVATION', 'RESPONSE', 'NOTE');

-- CreateEnum
CREATE TYPE "EvidenceType" AS ENUM ('ALERT', 'LOG', 'REPORT', 'EMAIL', 'FILE', 'NETWORK_CAPTURE', 'NOTE', 'OTHER');

-- CreateEnum
CREATE TYPE "ActionStatus" AS ENUM ('PLANNED', 'IN_PROGRESS', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "EvidenceStance" AS ENUM ('SUPPORTS', 'REFUTES');

-- CreateEnum
CREATE TYPE "AuditOperation" AS ENUM ('READ', 'WRITE', 'DELETE', 'SEARCH', 'EXPORT');

-- CreateEnum
CREATE TYPE "ChangeAction" AS ENUM ('CREATED', 'UPDATED', 'DELETED');

-- CreateEnum
CREATE TYPE "KnowledgeType" AS ENUM ('INCIDENT_PATTERN', 'EXPERTISE', 'FALSE_POSITIVE', 'RESPONSE', 'ENVIRONMENT', 'REFERENCE');

-- CreateEnum
CREATE TYPE "KnowledgeStatus" AS ENUM ('PUBLISHED', 'PROPOSED', 'REJECTED');

-- CreateEnum
CREATE TYPE "MemoryType" AS ENUM ('NOTE', 'PREFERENCE', 'EXPERTISE');

-- CreateEnum
CREATE TYPE "MemoryTier" AS ENUM ('SHORT_TERM', 'LONG_TERM');

-- CreateEnum
CREATE TYPE "StoreScope" AS ENUM ('USER', 'SESSION', 'ORGANISATION');

-- CreateEnum
CREATE TYPE "ConsentPurpose" AS ENUM ('LEARNING', 'QUALITY_REVIEW', 'MODEL_TRAINING');

-- CreateEnum
CREATE TYPE "RetentionMode" AS ENUM ('SOFT', 'HARD');

-- CreateTable
CREATE TABLE "Tenant" (
    "id" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hashKey" BYTEA NOT NULL,
    "lastCaseNumber" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Tenant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DataKey" (
    "tenantId" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "key" BYTEA NOT NULL,
    "activeAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DataKey_pkey" PRIMARY KEY ("tenantId","version")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "clearance" "Tlp" NOT NULL,
    "externalId" TEXT,
    "grantedAt" TIMESTAMPTZ(3),
    "disabledAt" TIMESTAMPTZ(3),
    "erasedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "operator" BOOLEAN NOT NULL DEFAULT false,
    "permissions" "Permission"[],
    "sealed" BYTEA NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),
    "lastUsedAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FieldPolicy" (
    "tenantId" TEXT NOT NULL,
    "field" "GuardedField" NOT NULL,
    "roles" "Role"[],

    CONSTRAINT "FieldPolicy_pkey" PRIMARY KEY ("tenantId","field")
);

-- CreateTable
CREATE TABLE "Derivation" (
    "tenantId" TEXT NOT NULL,
    "derivedType" TEXT NOT NULL,
    "derivedId" TEXT NOT NULL,
    "sourceType" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "sourceCaseId" TEXT,

    CONSTRAINT "Derivation_pkey" PRIMARY KEY ("derivedId","sourceId")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "sessionId" TEXT NOT NULL,
    "turn" INTEGER NOT NULL,
    "status" "RunStatus" NOT NULL,
    "model" TEXT NOT NULL,
    "idempotencyHash" TEXT,
    "sourceGuards" "GuardedField"[],
    "cancelRequested" BOOLEAN NOT NULL,
    "approved" BOOLEAN,
    "heartbeatAt" TIMESTAMPTZ(3) NOT NULL,
    "endedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ModelUsage" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "userId" TEXT,
    "investigationId" TEXT,
    "model" TEXT NOT NULL,
    "inputTokens" INTEGER NOT NULL,
    "outputTokens" INTEGER NOT NULL,
    "cost" DOUBLE PRECISION,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ModelUsage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "status" "SessionState" NOT NULL,
    "strategy" "HistoryStrategy" NOT NULL,
    "windowSize" INTEGER NOT NULL,
    "tokenLimit" INTEGER NOT NULL,
    "nextPosition" INTEGER NOT NULL,
    "lastActiveAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,
    "endedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Message" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "sessionId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "role" "MessageRole" NOT NULL,
    "importance" DOUBLE PRECISION NOT NULL,
    "sourceGuards" "GuardedField"[],
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Summary" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "sessionId" TEXT NOT NULL,
    "throughPosition" INTEGER NOT NULL,
    "messageCount" INTEGER NOT NULL,
    "extractive" BOOLEAN NOT NULL,
    "sourceGuards" "GuardedField"[],
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Summary_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SourceCase" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "messageId" TEXT,
    "summaryId" TEXT,
    "runId" TEXT,

    CONSTRAINT "SourceCase_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Investigation" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "number" INTEGER NOT NULL,
    "caseNumber" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "status" "InvestigationStatus" NOT NULL DEFAULT 'OPEN',
    "severity" "Severity" NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "tags" TEXT[],
    "disposition" "Disposition",
    "leadId" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "closedAt" TIMESTAMPTZ(3),
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Investigation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Membership" (
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Membership_pkey" PRIMARY KEY ("investigationId","userId")
);

-- CreateTable
CREATE TABLE "CaseTally" (
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "count" INTEGER NOT NULL,

    CONSTRAINT "CaseTally_pkey" PRIMARY KEY ("investigationId","model")
);

-- CreateTable
CREATE TABLE "TimelineEvent" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "type" "TimelineEventType" NOT NULL,
    "occurredAt" TIMESTAMPTZ(3) NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "TimelineEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EventEvidence" (
    "tenantId" TEXT NOT NULL,
    "eventId" TEXT NOT NULL,
    "evidenceId" TEXT NOT NULL,

    CONSTRAINT "EventEvidence_pkey" PRIMARY KEY ("eventId","evidenceId")
);

-- CreateTable
CREATE TABLE "Evidence" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "type" "EvidenceType" NOT NULL,
    "keyHash" TEXT,
    "readsAsInstruction" BOOLEAN NOT NULL,
    "supersedesId" TEXT,
    "supersededAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Evidence_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Hypothesis" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "status" "HypothesisStatus" NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Hypothesis_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "HypothesisRevision" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "hypothesisId" TEXT NOT NULL,
    "status" "HypothesisStatus" NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "replacedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "HypothesisRevision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "HypothesisEvidence" (
    "tenantId" TEXT NOT NULL,
    "hypothesisId" TEXT NOT NULL,
    "evidenceId" TEXT NOT NULL,
    "stance" "EvidenceStance" NOT NULL,

    CONSTRAINT "HypothesisEvidence_pkey" PRIMARY KEY ("hypothesisId","evidenceId")
);

-- CreateTable
CREATE TABLE "Action" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "status" "ActionStatus" NOT NULL,
    "completedAt" TIMESTAMPTZ(3),
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Action_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Decision" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Entity" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "type" "EntityType" NOT NULL,
    "valueHash" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "coveredById" TEXT,
    "threatScore" INTEGER,
    "tags" TEXT[],
    "firstSeenAt" TIMESTAMPTZ(3),
    "lastSeenAt" TIMESTAMPTZ(3),
    "mentionCount" INTEGER NOT NULL,
    "lastMentionedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Entity_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Mention" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "entityId" TEXT NOT NULL,
    "sourceId" TEXT NOT NULL,
    "evidenceId" TEXT,
    "eventId" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Mention_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EntityRelation" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "fromId" TEXT NOT NULL,
    "toId" TEXT NOT NULL,
    "keyHash" TEXT,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "EntityRelation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Fact" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "entityId" TEXT NOT NULL,
    "topicHash" TEXT,
    "confidence" DOUBLE PRECISION NOT NULL,
    "validFrom" TIMESTAMPTZ(3) NOT NULL,
    "validTo" TIMESTAMPTZ(3),
    "supersededAt" TIMESTAMPTZ(3),
    "retractedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Fact_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FactSuccession" (
    "tenantId" TEXT NOT NULL,
    "olderId" TEXT NOT NULL,
    "newerId" TEXT NOT NULL,

    CONSTRAINT "FactSuccession_pkey" PRIMARY KEY ("olderId","newerId")
);

-- CreateTable
CREATE TABLE "JournalHead" (
    "tenantId" TEXT NOT NULL,
    "seq" INTEGER NOT NULL DEFAULT 0,
    "hash" TEXT NOT NULL DEFAULT '',
    "changeSeq" INTEGER NOT NULL DEFAULT 0,
    "prunedCheckpoint" TEXT,
    "prunedSeq" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "JournalHead_pkey" PRIMARY KEY ("tenantId")
);

-- CreateTable
CREATE TABLE "JournalEntry" (
    "tenantId" TEXT NOT NULL,
    "seq" INTEGER NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "operation" "AuditOperation" NOT NULL,
    "action" "ChangeAction",
    "success" BOOLEAN NOT NULL,
    "userId" TEXT,
    "via" TEXT,
    "resourceType" TEXT NOT NULL,
    "resourceId" TEXT,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp",
    "details" JSONB,
    "hash" TEXT NOT NULL,

    CONSTRAINT "JournalEntry_pkey" PRIMARY KEY ("tenantId","seq")
);

-- CreateTable
CREATE TABLE "Knowledge" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "type" "KnowledgeType" NOT NULL,
    "status" "KnowledgeStatus" NOT NULL,
    "confidence" DOUBLE PRECISION NOT NULL,
    "importance" DOUBLE PRECISION NOT NULL,
    "tags" TEXT[],
    "contentHash" TEXT NOT NULL,
    "sourceCaseId" TEXT,
    "reviewedById" TEXT,
    "accessCount" INTEGER NOT NULL,
    "lastAccessedAt" TIMESTAMPTZ(3),
    "expiresAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Knowledge_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Episode" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "success" BOOLEAN NOT NULL,
    "fromClosing" BOOLEAN NOT NULL,
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Episode_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Memory" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT NOT NULL,
    "tlp" "Tlp" NOT NULL,
    "type" "MemoryType" NOT NULL,
    "tier" "MemoryTier" NOT NULL,
    "importance" DOUBLE PRECISION NOT NULL,
    "subjectHash" TEXT NOT NULL,
    "messageId" TEXT,
    "accessCount" INTEGER NOT NULL,
    "lastAccessedAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Memory_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StoreItem" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "ownerId" TEXT,
    "tlp" "Tlp" NOT NULL,
    "scope" "StoreScope" NOT NULL,
    "sessionId" TEXT,
    "keyHash" TEXT NOT NULL,
    "prefixHashes" TEXT[],
    "searchable" BOOLEAN NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),
    "authorId" TEXT,
    "origin" "Origin" NOT NULL,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "StoreItem_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Consent" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "purpose" "ConsentPurpose" NOT NULL,
    "granted" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Consent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LegalHold" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "investigationId" TEXT,
    "userId" TEXT,
    "sealed" BYTEA NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "releasedAt" TIMESTAMPTZ(3),

    CONSTRAINT "LegalHold_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Erasure" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "counts" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "completedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Erasure_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RetentionPolicy" (
    "tenantId" TEXT NOT NULL,
    "resourceType" TEXT NOT NULL,
    "maxAgeDays" INTEGER NOT NULL,
    "openCaseMaxAgeDays" INTEGER,
    "mode" "RetentionMode" NOT NULL,
    "conditions" JSONB NOT NULL,

    CONSTRAINT "RetentionPolicy_pkey" PRIMARY KEY ("tenantId","resourceType")
);

-- CreateTable
CREATE TABLE "JobState" (
    "tenantId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "lease" TEXT,
    "leasedUntil" TIMESTAMPTZ(3),
    "scheduledAt" TIMESTAMPTZ(3),
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "counts" JSONB,
    "failure" TEXT,

    CONSTRAINT "JobState_pkey" PRIMARY KEY ("tenantId","name")
);

-- CreateTable
CREATE TABLE "VerifiedBackup" (
    "id" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "verifiedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "VerifiedBackup_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SeededItem" (
    "tenantId" TEXT NOT NULL,
    "seedSet" TEXT NOT NULL,
    "keyHash" TEXT NOT NULL,
    "resourceId" TEXT NOT NULL,

    CONSTRAINT "SeededItem_pkey" PRIMARY KEY ("tenantId","seedSet","keyHash")
);

-- CreateTable
CREATE TABLE "Embedding" (
    "recordId" TEXT NOT NULL,
    "recordType" TEXT NOT NULL,
    "tenantId" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "textHash" TEXT NOT NULL,
    "sealed" BYTEA NOT NULL,

    CONSTRAINT "Embedding_pkey" PRIMARY KEY ("recordId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Tenant_slug_key" ON "Tenant"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "User_tenantId_email_key" ON "User"("tenantId", "email");

-- CreateIndex
CREATE UNIQUE INDEX "User_tenantId_externalId_key" ON "User"("tenantId", "externalId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

-- CreateIndex
CREATE INDEX "ApiKey_userId_idx" ON "ApiKey"("userId");

-- CreateIndex
CREATE INDEX "Derivation_sourceId_idx" ON "Derivation"("sourceId");

-- CreateIndex
CREATE INDEX "Derivation_sourceCaseId_idx" ON "Derivation"("sourceCaseId");

-- CreateIndex
CREATE INDEX "Run_investigationId_idx" ON "Run"("investigationId");

-- CreateIndex
CREATE INDEX "Run_sessionId_createdAt_id_idx" ON "Run"("sessionId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_ownerId_createdAt_id_idx" ON "Run"("ownerId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_endedAt_tenantId_idx" ON "Run"("endedAt", "tenantId");

-- CreateIndex
CREATE UNIQUE INDEX "Run_sessionId_idempotencyHash_key" ON "Run"("sessionId", "idempotencyHash");

-- CreateIndex
CREATE INDEX "ModelUsage_tenantId_createdAt_idx" ON "ModelUsage"("tenantId", "createdAt");

-- CreateIndex
CREATE INDEX "ModelUsage_userId_idx" ON "ModelUsage"("userId");

-- CreateIndex
CREATE INDEX "Session_investigationId_idx" ON "Session"("investigationId");

-- CreateIndex
CREATE INDEX "Session_ownerId_lastActiveAt_id_idx" ON "Session"("ownerId", "lastActiveAt", "id");

-- CreateIndex
CREATE INDEX "Session_ownerId_status_expiresAt_idx" ON "Session"("ownerId", "status", "expiresAt");

-- CreateIndex
CREATE INDEX "Message_investigationId_idx" ON "Message"("investigationId");

-- CreateIndex
CREATE INDEX "Message_ownerId_idx" ON "Message"("ownerId");

-- CreateIndex
CREATE UNIQUE INDEX "Message_sessionId_position_key" ON "Message"("sessionId", "position");

-- CreateIndex
CREATE INDEX "Summary_investigationId_idx" ON "Summary"("investigationId");

-- CreateIndex
CREATE INDEX "Summary_sessionId_idx" ON "Summary"("sessionId");

-- CreateIndex
CREATE INDEX "SourceCase_investigationId_idx" ON "SourceCase"("investigationId");

-- CreateIndex
CREATE UNIQUE INDEX "SourceCase_runId_investigationId_key" ON "SourceCase"("runId", "investigationId");

-- CreateIndex
CREATE UNIQUE INDEX "SourceCase_messageId_investigationId_key" ON "SourceCase"("messageId", "investigationId");

-- CreateIndex
CREATE UNIQUE INDEX "SourceCase_summaryId_investigationId_key" ON "SourceCase"("summaryId", "investigationId");

-- CreateIndex
CREATE INDEX "Investigation_tenantId_createdAt_id_idx" ON "Investigation"("tenantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Investigation_tenantId_updatedAt_id_idx" ON "Investigation"("tenantId", "updatedAt", "id");

-- CreateIndex
CREATE INDEX "Investigation_keyHash_idx" ON "Investigation"("keyHash");

-- CreateIndex
CREATE UNIQUE INDEX "Investigation_tenantId_number_key" ON "Investigation"("tenantId", "number");

-- CreateIndex
CREATE INDEX "Membership_userId_idx" ON "Membership"("userId");

-- CreateIndex
CREATE INDEX "TimelineEvent_investigationId_createdAt_id_idx" ON "TimelineEvent"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "TimelineEvent_investigationId_occurredAt_id_idx" ON "TimelineEvent"("investigationId", "occurredAt", "id");

-- CreateIndex
CREATE INDEX "TimelineEvent_keyHash_idx" ON "TimelineEvent"("keyHash");

-- CreateIndex
CREATE INDEX "EventEvidence_evidenceId_idx" ON "EventEvidence"("evidenceId");

-- CreateIndex
CREATE INDEX "Evidence_investigationId_createdAt_id_idx" ON "Evidence"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Evidence_keyHash_idx" ON "Evidence"("keyHash");

-- CreateIndex
CREATE INDEX "Evidence_supersedesId_idx" ON "Evidence"("supersedesId");

-- CreateIndex
CREATE INDEX "Hypothesis_investigationId_createdAt_id_idx" ON "Hypothesis"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Hypothesis_keyHash_idx" ON "Hypothesis"("keyHash");

-- CreateIndex
CREATE INDEX "HypothesisRevision_investigationId_createdAt_id_idx" ON "HypothesisRevision"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "HypothesisRevision_hypothesisId_idx" ON "HypothesisRevision"("hypothesisId");

-- CreateIndex
CREATE INDEX "HypothesisEvidence_evidenceId_idx" ON "HypothesisEvidence"("evidenceId");

-- CreateIndex
CREATE INDEX "Action_investigationId_createdAt_id_idx" ON "Action"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Action_keyHash_idx" ON "Action"("keyHash");

-- CreateIndex
CREATE INDEX "Decision_investigationId_createdAt_id_idx" ON "Decision"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Decision_keyHash_idx" ON "Decision"("keyHash");

-- CreateIndex
CREATE INDEX "Entity_investigationId_createdAt_id_idx" ON "Entity"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Entity_keyHash_idx" ON "Entity"("keyHash");

-- CreateIndex
CREATE INDEX "Entity_valueHash_idx" ON "Entity"("valueHash");

-- CreateIndex
CREATE INDEX "Entity_investigationId_threatScore_id_idx" ON "Entity"("investigationId", "threatScore", "id");

-- CreateIndex
CREATE INDEX "Entity_coveredById_idx" ON "Entity"("coveredById");

-- CreateIndex
CREATE INDEX "Entity_ownerId_createdAt_id_idx" ON "Entity"("ownerId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Mention_sourceId_idx" ON "Mention"("sourceId");

-- CreateIndex
CREATE INDEX "Mention_evidenceId_idx" ON "Mention"("evidenceId");

-- CreateIndex
CREATE INDEX "Mention_eventId_idx" ON "Mention"("eventId");

-- CreateIndex
CREATE UNIQUE INDEX "Mention_entityId_sourceId_key" ON "Mention"("entityId", "sourceId");

-- CreateIndex
CREATE INDEX "EntityRelation_investigationId_createdAt_id_idx" ON "EntityRelation"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "EntityRelation_keyHash_idx" ON "EntityRelation"("keyHash");

-- CreateIndex
CREATE INDEX "EntityRelation_fromId_idx" ON "EntityRelation"("fromId");

-- CreateIndex
CREATE INDEX "EntityRelation_toId_idx" ON "EntityRelation"("toId");

-- CreateIndex
CREATE INDEX "EntityRelation_ownerId_idx" ON "EntityRelation"("ownerId");

-- CreateIndex
CREATE INDEX "Fact_investigationId_createdAt_id_idx" ON "Fact"("investigationId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Fact_entityId_idx" ON "Fact"("entityId");

-- CreateIndex
CREATE INDEX "Fact_ownerId_idx" ON "Fact"("ownerId");

-- CreateIndex
CREATE INDEX "FactSuccession_newerId_idx" ON "FactSuccession"("newerId");

-- CreateIndex
CREATE INDEX "JournalEntry_tenantId_userId_seq_idx" ON "JournalEntry"("tenantId", "userId", "seq");

-- CreateIndex
CREATE INDEX "JournalEntry_resourceId_idx" ON "JournalEntry"("resourceId");

-- CreateIndex
CREATE INDEX "Knowledge_investigationId_idx" ON "Knowledge"("investigationId");

-- CreateIndex
CREATE INDEX "Knowledge_sourceCaseId_idx" ON "Knowledge"("sourceCaseId");

-- CreateIndex
CREATE INDEX "Knowledge_contentHash_idx" ON "Knowledge"("contentHash");

-- CreateIndex
CREATE INDEX "Knowledge_tenantId_createdAt_id_idx" ON "Knowledge"("tenantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Episode_investigationId_idx" ON "Episode"("investigationId");

-- CreateIndex
CREATE INDEX "Episode_tenantId_createdAt_id_idx" ON "Episode"("tenantId", "createdAt", "id");

-- CreateIndex
CREATE INDEX "Memory_investigationId_idx" ON "Memory"("investigationId");

-- CreateIndex
CREATE INDEX "Memory_messageId_idx" ON "Memory"("messageId");

-- CreateIndex
CREATE INDEX "Memory_subjectHash_idx" ON "Memory"("subjectHash");

-- CreateIndex
CREATE INDEX "Memory_ownerId_type_tier_idx" ON "Memory"("ownerId", "type", "tier");

-- CreateIndex
CREATE INDEX "StoreItem_investigationId_idx" ON "StoreItem"("investigationId");

-- CreateIndex
CREATE INDEX "StoreItem_keyHash_idx" ON "StoreItem"("keyHash");

-- CreateIndex
CREATE INDEX "StoreItem_tenantId_scope_ownerId_idx" ON "StoreItem"("tenantId", "scope", "ownerId");

-- CreateIndex
CREATE INDEX "Consent_userId_purpose_createdAt_idx" ON "Consent"("userId", "purpose", "createdAt");

-- CreateIndex
CREATE INDEX "LegalHold_tenantId_releasedAt_idx" ON "LegalHold"("tenantId", "releasedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Erasure_userId_key" ON "Erasure"("userId");

-- CreateIndex
CREATE INDEX "Embedding_tenantId_recordId_idx" ON "Embedding"("tenantId", "recordId");

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_tenantId_fkey" FOREIGN KEY ("tenantId") REFERENCES "Tenant"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Message" ADD CONSTRAINT "Message_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Message" ADD CONSTRAINT "Message_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Summary" ADD CONSTRAINT "Summary_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Summary" ADD CONSTRAINT "Summary_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SourceCase" ADD CONSTRAINT "SourceCase_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SourceCase" ADD CONSTRAINT "SourceCase_messageId_fkey" FOREIGN KEY ("messageId") REFERENCES "Message"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SourceCase" ADD CONSTRAINT "SourceCase_summaryId_fkey" FOREIGN KEY ("summaryId") REFERENCES "Summary"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SourceCase" ADD CONSTRAINT "SourceCase_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Investigation" ADD CONSTRAINT "Investigation_leadId_fkey" FOREIGN KEY ("leadId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CaseTally" ADD CONSTRAINT "CaseTally_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TimelineEvent" ADD CONSTRAINT "TimelineEvent_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EventEvidence" ADD CONSTRAINT "EventEvidence_eventId_fkey" FOREIGN KEY ("eventId") REFERENCES "TimelineEvent"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EventEvidence" ADD CONSTRAINT "EventEvidence_evidenceId_fkey" FOREIGN KEY ("evidenceId") REFERENCES "Evidence"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Evidence" ADD CONSTRAINT "Evidence_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Evidence" ADD CONSTRAINT "Evidence_supersedesId_fkey" FOREIGN KEY ("supersedesId") REFERENCES "Evidence"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Hypothesis" ADD CONSTRAINT "Hypothesis_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HypothesisRevision" ADD CONSTRAINT "HypothesisRevision_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HypothesisRevision" ADD CONSTRAINT "HypothesisRevision_hypothesisId_fkey" FOREIGN KEY ("hypothesisId") REFERENCES "Hypothesis"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HypothesisEvidence" ADD CONSTRAINT "HypothesisEvidence_hypothesisId_fkey" FOREIGN KEY ("hypothesisId") REFERENCES "Hypothesis"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HypothesisEvidence" ADD CONSTRAINT "HypothesisEvidence_evidenceId_fkey" FOREIGN KEY ("evidenceId") REFERENCES "Evidence"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Action" ADD CONSTRAINT "Action_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Decision" ADD CONSTRAINT "Decision_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Entity" ADD CONSTRAINT "Entity_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Entity" ADD CONSTRAINT "Entity_coveredById_fkey" FOREIGN KEY ("coveredById") REFERENCES "Entity"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mention" ADD CONSTRAINT "Mention_entityId_fkey" FOREIGN KEY ("entityId") REFERENCES "Entity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mention" ADD CONSTRAINT "Mention_evidenceId_fkey" FOREIGN KEY ("evidenceId") REFERENCES "Evidence"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mention" ADD CONSTRAINT "Mention_eventId_fkey" FOREIGN KEY ("eventId") REFERENCES "TimelineEvent"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntityRelation" ADD CONSTRAINT "EntityRelation_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntityRelation" ADD CONSTRAINT "EntityRelation_fromId_fkey" FOREIGN KEY ("fromId") REFERENCES "Entity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EntityRelation" ADD CONSTRAINT "EntityRelation_toId_fkey" FOREIGN KEY ("toId") REFERENCES "Entity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Fact" ADD CONSTRAINT "Fact_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Fact" ADD CONSTRAINT "Fact_entityId_fkey" FOREIGN KEY ("entityId") REFERENCES "Entity"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FactSuccession" ADD CONSTRAINT "FactSuccession_olderId_fkey" FOREIGN KEY ("olderId") REFERENCES "Fact"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FactSuccession" ADD CONSTRAINT "FactSuccession_newerId_fkey" FOREIGN KEY ("newerId") REFERENCES "Fact"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Knowledge" ADD CONSTRAINT "Knowledge_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Episode" ADD CONSTRAINT "Episode_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Memory" ADD CONSTRAINT "Memory_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StoreItem" ADD CONSTRAINT "StoreItem_investigationId_fkey" FOREIGN KEY ("investigationId") REFERENCES "Investigation"("id") ON DELETE CASCADE ON UPDATE CASCADE;
