export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  /** An instant in ISO 8601 with its zone, such as `2026-03-01T09:30:00Z`. Returned in UTC. */
  DateTime: { input: string; output: string; }
  /** Any JSON value. */
  JSON: { input: unknown; output: unknown; }
  /** A file in a GraphQL multipart request. It cannot be written in a query or in JSON variables. */
  Upload: { input: never; output: never; }
};

/** Narrows a list of actions. A row must meet every field that is given, and any one value of a list. */
export type ActionFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With one of these statuses. */
  status?: InputMaybe<Array<ActionStatus>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
};

/** The orders of a list of Action rows. */
export type ActionOrder =
  /** By when it ended, ascending. */
  | 'COMPLETED_AT_ASC'
  /** By when it ended, descending. */
  | 'COMPLETED_AT_DESC'
  /** By when it was added, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was added, descending. */
  | 'CREATED_AT_DESC'
  /** By status, ascending. */
  | 'STATUS_ASC'
  /** By status, descending. */
  | 'STATUS_DESC';

/** How far an action has come. */
export type ActionStatus =
  /** Dropped. */
  | 'CANCELLED'
  /** Tried, and it did not work. */
  | 'FAILED'
  /** Under way. */
  | 'IN_PROGRESS'
  /** Not yet begun. */
  | 'PLANNED'
  /** Done, and it worked. */
  | 'SUCCEEDED';

/** A new action. */
export type AddActionInput = {
  /** What is to be done. */
  description: Scalars['String']['input'];
  /** The case. The caller must be on its team. */
  investigationId: Scalars['ID']['input'];
  /** What came of it. */
  outcome?: InputMaybe<Scalars['String']['input']>;
  /** PLANNED by default. */
  status?: InputMaybe<ActionStatus>;
  /** AMBER by default. The case's marking applies if it is higher. */
  tlp?: InputMaybe<Tlp>;
};

/** A new decision. */
export type AddDecisionInput = {
  /** The case. The caller must be on its team. */
  investigationId: Scalars['ID']['input'];
  /** Why, for whoever takes the case over. */
  rationale: Scalars['String']['input'];
  /** What was decided. */
  statement: Scalars['String']['input'];
  /** AMBER by default. The case's marking applies if it is higher. */
  tlp?: InputMaybe<Tlp>;
};

/** A new relation. */
export type AddEntityRelationInput = {
  /** More about it. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** The entity where it starts. */
  fromId: Scalars['ID']['input'];
  /** AMBER by default, and never lower than either entity's. */
  tlp?: InputMaybe<Tlp>;
  /** The entity where it points, in the same case or memory. */
  toId: Scalars['ID']['input'];
  /** Any short verb, such as resolves-to or logged-in-to. It is kept in lower case, with hyphens. */
  type: Scalars['String']['input'];
};

/** New evidence for a case. */
export type AddEvidenceInput = {
  /** The text itself, up to 2,000,000 characters. */
  content: Scalars['String']['input'];
  /** The case. The caller must be on its team. */
  investigationId: Scalars['ID']['input'];
  /** Where it came from. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** AMBER by default. The case's marking applies if it is higher. */
  tlp?: InputMaybe<Tlp>;
  /** OTHER by default. */
  type?: InputMaybe<EvidenceType>;
};

/** A new fact. */
export type AddFactInput = {
  /** From 0 to 1. It is 0.8 on a new fact. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** What it is about. The fact goes into the same case or memory. */
  entityId: Scalars['ID']['input'];
  /** For what has one value at a time, such as owner. Facts with no key never supersede each other. */
  key?: InputMaybe<Scalars['String']['input']>;
  /** Who or what states it. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** One sentence that names the entity, as recall quotes it alone. */
  statement: Scalars['String']['input'];
  /** AMBER by default, and never lower than the entity's. */
  tlp?: InputMaybe<Tlp>;
  /** When it began to hold. Now, on a new fact. */
  validFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** When it stopped holding, if that is known. */
  validTo?: InputMaybe<Scalars['DateTime']['input']>;
};

/** A new hypothesis. */
export type AddHypothesisInput = {
  /** From 0 to 1. It is 0.5 on a new hypothesis. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The case. The caller must be on its team. */
  investigationId: Scalars['ID']['input'];
  /** All the evidence against it, from the same case. */
  refutingEvidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** What it claims. */
  statement: Scalars['String']['input'];
  /** Where it stands. ACTIVE on a new hypothesis. */
  status?: InputMaybe<HypothesisStatus>;
  /** All the evidence for it, from the same case. */
  supportingEvidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** AMBER by default. The case's marking applies if it is higher. */
  tlp?: InputMaybe<Tlp>;
};

/** A new event on a case's timeline. */
export type AddTimelineEventInput = {
  /** From 0 to 1. It is 1 on a new event. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** What happened. */
  description: Scalars['String']['input'];
  /** All the entities involved, from the same case. */
  entityIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** All the evidence for it, from the same case. */
  evidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** The case. The caller must be on its team. */
  investigationId: Scalars['ID']['input'];
  /** When it happened. */
  occurredAt: Scalars['DateTime']['input'];
  /** AMBER by default. The case's marking applies if it is higher. */
  tlp?: InputMaybe<Tlp>;
  /** What kind of thing happened. OBSERVATION on a new event. */
  type?: InputMaybe<TimelineEventType>;
};

/** The orders of a list of ApiKey rows. */
export type ApiKeyOrder =
  /** By when the key was made, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the key was made, descending. */
  | 'CREATED_AT_DESC'
  /** By last use, ascending. */
  | 'LAST_USED_AT_ASC'
  /** By last use, descending. */
  | 'LAST_USED_AT_DESC';

/** Messages for the end of a session. */
export type AppendMessagesInput = {
  /** In order, and at most 1000. */
  messages: Array<MessageInput>;
  /** One of the caller's sessions. */
  sessionId: Scalars['ID']['input'];
};

/** A question for the assistant. */
export type AskInput = {
  /** Sending the same key again, in the same session, returns the first run. */
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  /** What to ask. */
  message: Scalars['String']['input'];
  /** The caller's own key for the configured model server. It serves this run alone, and is never stored or logged. */
  modelApiKey?: InputMaybe<Scalars['String']['input']>;
  /** One of the caller's live sessions. Its runs take turns. */
  sessionId: Scalars['ID']['input'];
};

/** The orders of a list of AuditEntry rows. */
export type AuditEntryOrder =
  /** By place in the log, ascending. */
  | 'SEQ_ASC'
  /** By place in the log, descending. */
  | 'SEQ_DESC';

/** How an audit log has been damaged. */
export type AuditFault =
  /** An entry was edited, moved or put in. */
  | 'ALTERED'
  /** The newest entries were removed, or replaced by others. */
  | 'CUT'
  /** An entry was removed. */
  | 'MISSING';

/** Which entries to give. All that is set must hold. */
export type AuditFilter = {
  /** At or after this time. */
  from?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only about this case and its records. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** Only one of these operations. */
  operation?: InputMaybe<Array<AuditOperation>>;
  /** Only about this record. */
  resourceId?: InputMaybe<Scalars['ID']['input']>;
  /** Only about this type, such as `Evidence`. */
  resourceType?: InputMaybe<Scalars['String']['input']>;
  /** False for refusals alone, true for the rest. */
  success?: InputMaybe<Scalars['Boolean']['input']>;
  /** At or before this time. */
  to?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only what this user did. */
  userId?: InputMaybe<Scalars['ID']['input']>;
  /** Only through this GraphQL field, tool or job. */
  via?: InputMaybe<Scalars['String']['input']>;
};

/** What was done, or tried. */
export type AuditOperation =
  /** Something was retracted or removed. */
  | 'DELETE'
  /** Data left as a file. */
  | 'EXPORT'
  /** A query, a subscription, or records sent to a model. */
  | 'READ'
  /** A recall or another search. */
  | 'SEARCH'
  /** Something was made or changed. */
  | 'WRITE';

/** What a change did to a record. */
export type ChangeAction =
  /** It was added. */
  | 'CREATED'
  /** It was retracted, deleted or erased. */
  | 'DELETED'
  /** It was changed. */
  | 'UPDATED';

/** How a case ended. */
export type CloseInvestigationInput = {
  /** The verdict. */
  disposition: Disposition;
  /** CONFLICT if the case is no longer at this version. */
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  /** The case. */
  id: Scalars['ID']['input'];
  /** False records no episode and publishes no lesson. True by default. */
  learn?: InputMaybe<Scalars['Boolean']['input']>;
  /** What it turned out to be, and what was done. The lessons quote it to the whole organisation. */
  resolution: Scalars['String']['input'];
};

/** The orders of a list of Consent rows. */
export type ConsentOrder =
  /** By when it was recorded, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was recorded, descending. */
  | 'CREATED_AT_DESC';

/** A use of a user's conversations. */
export type ConsentPurpose =
  /** Casemind learns memories and facts from them. Allowed until refused; a refusal forgets those memories. */
  | 'LEARNING'
  /** The organisation trains models on them. Casemind only keeps the answer. */
  | 'MODEL_TRAINING'
  /** The organisation reads them to judge the assistant. Casemind only keeps the answer. */
  | 'QUALITY_REVIEW';

/** A question that needs a context. */
export type ContextInput = {
  /** The case, in place of the session's. With neither, every case that the caller may see is searched. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** The budget, from 1 to 1,000,000. 4000 by default. */
  maxTokens?: InputMaybe<Scalars['Int']['input']>;
  /** The model whose tokenizer counts. The server's chat model by default. */
  model?: InputMaybe<Scalars['String']['input']>;
  /** The question. An empty one gives the background alone. */
  query: Scalars['String']['input'];
  /** One of the caller's sessions, for its recent messages and its case. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  /** Each section's share of the budget. */
  shares?: InputMaybe<ContextShares>;
};

/** How to divide the budget, in any unit: only the ratios count. A share of 0 leaves its section out. */
export type ContextShares = {
  /** For the case's records. 0.45 by default. */
  case: Scalars['Float']['input'];
  /** For recent and recalled messages. 0.22 by default. */
  conversation: Scalars['Float']['input'];
  /** For knowledge, lessons, personal memories and other cases. 0.25 by default. */
  knowledge: Scalars['Float']['input'];
  /** For the caller's preferences and expertise. 0.08 by default. */
  preferences: Scalars['Float']['input'];
};

/** A correction of evidence. What is left out is taken from the original. */
export type CorrectEvidenceInput = {
  /** The whole corrected text. */
  content: Scalars['String']['input'];
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** Where it came from. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** What it is. */
  type?: InputMaybe<EvidenceType>;
};

/** A correction of a fact. What is left out is taken from the original. */
export type CorrectFactInput = {
  /** From 0 to 1. It is 0.8 on a new fact. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** For what has one value at a time, such as owner. Facts with no key never supersede each other. */
  key?: InputMaybe<Scalars['String']['input']>;
  /** Who or what states it. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** One sentence that names the entity, as recall quotes it alone. */
  statement?: InputMaybe<Scalars['String']['input']>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** When it began to hold. Now, on a new fact. */
  validFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** When it stopped holding, if that is known. */
  validTo?: InputMaybe<Scalars['DateTime']['input']>;
};

/** Text, messages or both. */
export type CountTokensInput = {
  /** Estimates without a tokenizer. */
  approximate?: InputMaybe<Scalars['Boolean']['input']>;
  /** Messages, counted as `fitContext` counts them. */
  messages?: InputMaybe<Array<MessageInput>>;
  /** The model whose tokenizer counts. The server's chat model by default. */
  model?: InputMaybe<Scalars['String']['input']>;
  /** Plain text. A control token such as `<|endoftext|>` counts as its characters. */
  text?: InputMaybe<Scalars['String']['input']>;
};

/** A new API key. */
export type CreateApiKeyInput = {
  /** When it stops working: no later than your own key, which is also the default. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** What the key is for. */
  name: Scalars['String']['input'];
  /** Limits the key to these of its user's permissions. By default it has your key's limit. */
  permissions?: InputMaybe<Array<Permission>>;
  /** Whose key it is: yours by default. For another user it takes MANAGE_TENANT. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** A file, usually an alert, to open a case with. */
export type CreateInvestigationFromFileInput = {
  /** The file's bytes in base64. Give this or `file`. */
  contentBase64?: InputMaybe<Scalars['String']['input']>;
  /** Needed only when no date in a column shows its order. */
  dateOrder?: InputMaybe<DateOrder>;
  /** Gives the same report, and stores nothing. */
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  /** For a file that is neither Unicode nor Windows-1252, such as `windows-1251`. */
  encoding?: InputMaybe<Scalars['String']['input']>;
  /** The file as a multipart upload, which suits big files better. */
  file?: InputMaybe<Scalars['Upload']['input']>;
  /** Recorded as the evidence's source. An upload's own name by default. */
  filename?: InputMaybe<Scalars['String']['input']>;
  /** A fresh id of your own making, such as a UUID, by which to follow `importProgress`. */
  importId?: InputMaybe<Scalars['ID']['input']>;
  /** Users to put on the team, besides the caller. */
  memberIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** By default the worst alert's, or else MEDIUM. */
  severity?: InputMaybe<Severity>;
  /** Overrides what is detected from a table's columns. */
  tableKind?: InputMaybe<TableKind>;
  /** For times that name no zone, such as `Europe/Berlin` or `UTC+2`. Without it they are read as UTC, with a warning. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
  /** By default the alert's rule, the report's title, or else the file's name. Titles are neither sealed nor guarded. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** The least marking for everything in the file. A higher one in the file wins. Without either, AMBER. */
  tlp?: InputMaybe<Tlp>;
};

/** A new case. */
export type CreateInvestigationInput = {
  /** The team, besides the caller. */
  memberIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** MEDIUM by default. */
  severity?: InputMaybe<Severity>;
  /** What the case is about. */
  summary?: InputMaybe<Scalars['String']['input']>;
  /** Labels to filter by. They are not sealed. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** One line. It is not sealed, so keep sensitive detail out of it. */
  title: Scalars['String']['input'];
  /** The least marking of everything in the case. AMBER by default. */
  tlp?: InputMaybe<Tlp>;
};

/** A new tenant. */
export type CreateTenantInput = {
  /** The name to show. */
  name: Scalars['String']['input'];
  /** Lower-case letters, digits, `-` and `_`. */
  slug: Scalars['String']['input'];
};

/** A new user. */
export type CreateUserInput = {
  /** AMBER by default, and never above your own. */
  clearance?: InputMaybe<Tlp>;
  /** Unique within the tenant. */
  email: Scalars['String']['input'];
  /** The name to show. */
  name: Scalars['String']['input'];
  /** Decides the user's permissions. */
  role: Role;
};

/** How to read a date such as 03/04/26. */
export type DateOrder =
  /** Day first: 3 April 2026. */
  | 'DMY'
  /** Month first: 4 March 2026. */
  | 'MDY'
  /** Year first: 26 April 2003. */
  | 'YMD';

/** Narrows a list of decisions. A row must meet every field that is given, and any one value of a list. */
export type DecisionFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
};

/** The orders of a list of Decision rows. */
export type DecisionOrder =
  /** By when it was recorded, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was recorded, descending. */
  | 'CREATED_AT_DESC';

/** What a closed case turned out to be. */
export type Disposition =
  /** The activity was real, and harmless or allowed. */
  | 'BENIGN'
  /** The alert was wrong. */
  | 'FALSE_POSITIVE'
  /** The evidence did not settle it. */
  | 'INCONCLUSIVE'
  /** A real attack or breach of policy. */
  | 'TRUE_POSITIVE';

/** Narrows a list of entities. A row must meet every field that is given, and any one value of a list. */
export type EntityFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** With at least this threat score. */
  minThreatScore?: InputMaybe<Scalars['Int']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With one of these tags. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
  /** Of one of these types. */
  type?: InputMaybe<Array<EntityType>>;
};

/** The orders of a list of Entity rows. */
export type EntityOrder =
  /** By when it was added, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was added, descending. */
  | 'CREATED_AT_DESC'
  /** By its last mention at or below its own marking, ascending. */
  | 'LAST_MENTIONED_AT_ASC'
  /** By its last mention at or below its own marking, descending. */
  | 'LAST_MENTIONED_AT_DESC'
  /** By its mentions at or below its own marking, ascending. */
  | 'MENTION_COUNT_ASC'
  /** By its mentions at or below its own marking, descending. */
  | 'MENTION_COUNT_DESC'
  /** By threat score, ascending. */
  | 'THREAT_SCORE_ASC'
  /** By threat score, descending. */
  | 'THREAT_SCORE_DESC'
  /** By type, ascending. */
  | 'TYPE_ASC'
  /** By type, descending. */
  | 'TYPE_DESC';

/** The orders of a list of EntityRelation rows. */
export type EntityRelationOrder =
  /** By when it was added, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was added, descending. */
  | 'CREATED_AT_DESC';

/** What an entity is. Indicators are detected from their value; a name's type must be stated. */
export type EntityType =
  /** An autonomous system, such as AS64496. */
  | 'ASN'
  /** A MITRE ATT&CK technique, such as T1059.001. */
  | 'ATTACK_TECHNIQUE'
  /** A named series of attacks. */
  | 'CAMPAIGN'
  /** A range of addresses. */
  | 'CIDR'
  /** A vulnerability, by its CVE id. */
  | 'CVE'
  /** A domain name, in lower case and punycode. */
  | 'DOMAIN'
  /** A mail address. */
  | 'EMAIL'
  /** A file's name. */
  | 'FILE_NAME'
  /** A file's or a folder's path. */
  | 'FILE_PATH'
  /** A machine, by its name. */
  | 'HOST'
  /** An IPv4 address. */
  | 'IPV4'
  /** An IPv6 address, compressed. */
  | 'IPV6'
  /** A hardware address. */
  | 'MAC_ADDRESS'
  /** A malware family. */
  | 'MALWARE'
  /** An MD5 hash. */
  | 'MD5'
  /** A mutex's name. */
  | 'MUTEX'
  /** A company or another body. */
  | 'ORGANISATION'
  /** Anything else. */
  | 'OTHER'
  /** A person. */
  | 'PERSON'
  /** A country, a city or a site. */
  | 'PLACE'
  /** A process or a command line. */
  | 'PROCESS'
  /** A Windows registry key. */
  | 'REGISTRY_KEY'
  /** A SHA-1 hash. */
  | 'SHA1'
  /** A SHA-256 hash. */
  | 'SHA256'
  /** A SHA-512 hash. */
  | 'SHA512'
  /** A group or a person behind attacks. */
  | 'THREAT_ACTOR'
  /** Software that attackers use, and that is not malware itself. */
  | 'TOOL'
  /** A URL. Letter case matters in its path. */
  | 'URL'
  /** An account on some system. */
  | 'USER_ACCOUNT';

/** The orders of a list of Episode rows. */
export type EpisodeOrder =
  /** By when it was recorded, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was recorded, descending. */
  | 'CREATED_AT_DESC';

/** Where an erasure stands. */
export type ErasureStatus =
  /** Every step is done. */
  | 'COMPLETED'
  /** A legal hold stops it. */
  | 'HELD'
  /** A dry run: nothing was changed. */
  | 'PLANNED'
  /** Under way, or cut short. The RESUME job or another `eraseUser` finishes it. */
  | 'UNFINISHED';

/** Narrows a list of evidence. A row must meet every field that is given, and any one value of a list. */
export type EvidenceFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** Flagged, or not flagged, as addressing a model. */
  readsAsInstruction?: InputMaybe<Scalars['Boolean']['input']>;
  /** Corrected, or not corrected. */
  superseded?: InputMaybe<Scalars['Boolean']['input']>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
  /** Of one of these types. */
  type?: InputMaybe<Array<EvidenceType>>;
};

/** The orders of a list of Evidence rows. */
export type EvidenceOrder =
  /** By when it was added, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was added, descending. */
  | 'CREATED_AT_DESC';

/** What a piece of evidence is. */
export type EvidenceType =
  /** A detection tool's own output. */
  | 'ALERT'
  /** A mail message. */
  | 'EMAIL'
  /** A file's text. */
  | 'FILE'
  /** Lines from a log. */
  | 'LOG'
  /** Network traffic, as text. */
  | 'NETWORK_CAPTURE'
  /** An analyst's note. */
  | 'NOTE'
  /** Anything else. */
  | 'OTHER'
  /** A written report or an intelligence bundle. */
  | 'REPORT';

/** How well someone knows a topic. */
export type ExpertiseLevel =
  /** Works with it. */
  | 'COMPETENT'
  /** Knows it deeply, and needs no background. */
  | 'EXPERT'
  /** New to it, and helped by explanations. */
  | 'NOVICE';

/** A form in which a case can leave Casemind. */
export type ExportFormat =
  /** One row for each entity. Values are not defanged, and no cell can become a formula. */
  | 'ENTITIES_CSV'
  /** The case and all of its records, with their ids and links. */
  | 'JSON'
  /** A report for people, with indicators defanged and users' text escaped. */
  | 'MARKDOWN'
  /** One unpublished MISP event, for the importer's own organisation only. */
  | 'MISP'
  /** A STIX 2.1 bundle. Ids are the same in every export, so a consumer updates what it already has. */
  | 'STIX'
  /** One row for each timeline event, oldest first, in UTC. No cell can become a formula. */
  | 'TIMELINE_CSV';

/** Narrows a list of facts. A row must meet every field that is given, and any one value of a list. */
export type FactFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** With one of these keys. Needs a role that may read facts. */
  keys?: InputMaybe<Array<Scalars['String']['input']>>;
  /** With at least this confidence at present. */
  minConfidence?: InputMaybe<Scalars['Float']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
};

/** The orders of a list of Fact rows. */
export type FactOrder =
  /** By present confidence, ascending. */
  | 'CONFIDENCE_ASC'
  /** By present confidence, descending. */
  | 'CONFIDENCE_DESC'
  /** By when it was learned, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was learned, descending. */
  | 'CREATED_AT_DESC'
  /** By when it began to hold, ascending. */
  | 'VALID_FROM_ASC'
  /** By when it began to hold, descending. */
  | 'VALID_FROM_DESC';

/** What it took to make a history fit. */
export type FitAction =
  /** Older messages went into the summary. */
  | 'SUMMARISED'
  /** Older messages were dropped, or long ones cut. */
  | 'TRIMMED'
  /** Every message fits as it is. */
  | 'UNCHANGED';

/** A history that the client holds, and its budget. */
export type FitContextInput = {
  /** How many of the newest messages must stay, cut if need be; 1 by default. The opening SYSTEM messages and the last USER message always do. */
  keep?: InputMaybe<Scalars['Int']['input']>;
  /** The budget, for the messages and the summary together. */
  maxTokens: Scalars['Int']['input'];
  /** In order, and at most 10000. */
  messages: Array<MessageInput>;
  /** The model whose tokenizer counts. The server's chat model by default. */
  model?: InputMaybe<Scalars['String']['input']>;
  /** Whether to summarise what does not fit, rather than drop it. */
  summarise?: InputMaybe<Scalars['Boolean']['input']>;
  /** The summary from an earlier call, to carry on. */
  summary?: InputMaybe<Scalars['String']['input']>;
};

/** The text of one kind of record, which only some roles may read. A field names its guard in its description. */
export type GuardedField =
  /** The text of response actions. */
  | 'ACTION_DESCRIPTION'
  /** The text of decisions. */
  | 'DECISION_STATEMENT'
  /** The values, notes and relations of entities. */
  | 'ENTITY_VALUE'
  /** The text of episodes. */
  | 'EPISODE_TASK'
  /** The content and source of evidence. */
  | 'EVIDENCE_CONTENT'
  /** The text of facts about entities. */
  | 'FACT_STATEMENT'
  /** The text of hypotheses. */
  | 'HYPOTHESIS_STATEMENT'
  /** A case's summary and resolution. */
  | 'INVESTIGATION_SUMMARY'
  /** The text of knowledge. */
  | 'KNOWLEDGE_CONTENT'
  /** The keys and values of the store. */
  | 'STORE_ITEM_VALUE'
  /** The text of timeline events. */
  | 'TIMELINE_EVENT_DESCRIPTION';

/** Which part of a session a model is shown. No strategy deletes a message. */
export type HistoryStrategy =
  /** Every message, as far as the model has room. */
  | 'BUFFER'
  /** The last `windowSize` messages, and notes on the entities that the conversation has named. */
  | 'ENTITY'
  /** The newest messages and a rolling summary of all before them, together within `tokenLimit`. */
  | 'SUMMARY'
  /** The newest messages that fit in `tokenLimit`. The default. */
  | 'TOKEN_BUFFER'
  /** The first message, and the last `windowSize`. */
  | 'WINDOW';

/** Narrows a list of hypotheses. A row must meet every field that is given, and any one value of a list. */
export type HypothesisFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** With at least this confidence. */
  minConfidence?: InputMaybe<Scalars['Float']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With one of these statuses. */
  status?: InputMaybe<Array<HypothesisStatus>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
};

/** The orders of a list of Hypothesis rows. */
export type HypothesisOrder =
  /** By confidence, ascending. */
  | 'CONFIDENCE_ASC'
  /** By confidence, descending. */
  | 'CONFIDENCE_DESC'
  /** By when it was raised, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was raised, descending. */
  | 'CREATED_AT_DESC'
  /** By status, ascending. */
  | 'STATUS_ASC'
  /** By status, descending. */
  | 'STATUS_DESC'
  /** By when it last changed, ascending. */
  | 'UPDATED_AT_ASC'
  /** By when it last changed, descending. */
  | 'UPDATED_AT_DESC';

/** The orders of a list of HypothesisRevision rows. */
export type HypothesisRevisionOrder =
  /** By confidence, ascending. */
  | 'CONFIDENCE_ASC'
  /** By confidence, descending. */
  | 'CONFIDENCE_DESC'
  /** By when the revision was made, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the revision was made, descending. */
  | 'CREATED_AT_DESC';

/** Where a hypothesis stands. */
export type HypothesisStatus =
  /** Still being tested. */
  | 'ACTIVE'
  /** Shown to be true. */
  | 'CONFIRMED'
  /** Shown to be false. */
  | 'REFUTED';

/** A file for a case. Its format and encoding are detected from its bytes. */
export type ImportFileInput = {
  /** The file's bytes in base64. Give this or `file`. */
  contentBase64?: InputMaybe<Scalars['String']['input']>;
  /** Needed only when no date in a column shows its order. */
  dateOrder?: InputMaybe<DateOrder>;
  /** Gives the same report, and stores nothing. */
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  /** For a file that is neither Unicode nor Windows-1252, such as `windows-1251`. */
  encoding?: InputMaybe<Scalars['String']['input']>;
  /** The file as a multipart upload, which suits big files better. */
  file?: InputMaybe<Scalars['Upload']['input']>;
  /** Recorded as the evidence's source. An upload's own name by default. */
  filename?: InputMaybe<Scalars['String']['input']>;
  /** A fresh id of your own making, such as a UUID, by which to follow `importProgress`. */
  importId?: InputMaybe<Scalars['ID']['input']>;
  /** The case. */
  investigationId: Scalars['ID']['input'];
  /** Overrides what is detected from a table's columns. */
  tableKind?: InputMaybe<TableKind>;
  /** For times that name no zone, such as `Europe/Berlin` or `UTC+2`. Without it they are read as UTC, with a warning. */
  timeZone?: InputMaybe<Scalars['String']['input']>;
  /** The least marking for everything in the file. A higher one in the file wins. Without either, AMBER. */
  tlp?: InputMaybe<Tlp>;
};

/** What an import did with one record. */
export type ImportOutcome =
  /** It is new. */
  | 'CREATED'
  /** It was there, and the file added nothing. */
  | 'UNCHANGED'
  /** It was there, and the file added to it or raised its marking. */
  | 'UPDATED';

/** Where an import has got to. */
export type ImportStage =
  /** The last event of an import that succeeded. The report is the mutation's result. */
  | 'COMPLETED'
  /** The last event of an import that stored nothing. The reason is the mutation's error. */
  | 'FAILED'
  /** The file is being read. The total is not yet known. */
  | 'READING'
  /** Records are being written. Nobody sees any of them until all are. */
  | 'STORING';

/** Narrows a list of cases. A row must meet every field that is given, and any one value of a list. */
export type InvestigationFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** True gives the deleted cases in place of the others, without their records. */
  deleted?: InputMaybe<Scalars['Boolean']['input']>;
  /** Closed with one of these dispositions. */
  disposition?: InputMaybe<Array<Disposition>>;
  /** Holding this entity, in any spelling. Needs a role that may read entities. */
  entityValue?: InputMaybe<Scalars['String']['input']>;
  /** Led by one of these users. */
  leadIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** With one of these users on the team. */
  memberIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With one of these severities. */
  severity?: InputMaybe<Array<Severity>>;
  /** With one of these statuses. */
  status?: InputMaybe<Array<InvestigationStatus>>;
  /** With one of these tags. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
};

/** The orders of a list of Investigation rows. */
export type InvestigationOrder =
  /** By case number, ascending. */
  | 'CASE_NUMBER_ASC'
  /** By case number, descending. */
  | 'CASE_NUMBER_DESC'
  /** By when the case was closed, ascending. */
  | 'CLOSED_AT_ASC'
  /** By when the case was closed, descending. */
  | 'CLOSED_AT_DESC'
  /** By when the case was opened, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the case was opened, descending. */
  | 'CREATED_AT_DESC'
  /** By severity, ascending. */
  | 'SEVERITY_ASC'
  /** By severity, descending. */
  | 'SEVERITY_DESC'
  /** By status, ascending. */
  | 'STATUS_ASC'
  /** By status, descending. */
  | 'STATUS_DESC'
  /** By title, ascending. */
  | 'TITLE_ASC'
  /** By title, descending. */
  | 'TITLE_DESC'
  /** By when the case's own fields last changed, ascending. */
  | 'UPDATED_AT_ASC'
  /** By when the case's own fields last changed, descending. */
  | 'UPDATED_AT_DESC';

/** How far a case has come. */
export type InvestigationStatus =
  /** Finished, with a disposition. Set by `closeInvestigation`. */
  | 'CLOSED'
  /** The threat is stopped; clean-up remains. */
  | 'CONTAINED'
  /** Being worked on. */
  | 'IN_PROGRESS'
  /** Opened, and not yet taken up. */
  | 'OPEN';

/** Work that runs on a schedule. */
export type JobName =
  /** Verifies the newest archive in CASEMIND_BACKUP_DIR. For the operator. */
  | 'BACKUP_CHECK'
  /** Promotes, merges and drops short-term memories. */
  | 'CONSOLIDATION'
  /** Clears away knowledge and store items that have passed their own expiry. */
  | 'EXPIRY'
  /** Finishes erasures, key rotations and tenant deletions that were cut short. */
  | 'RESUME'
  /** Applies the tenant's retention policies. */
  | 'RETENTION';

/** Narrows a list of knowledge. An entry must pass every field, and match any value of each. */
export type KnowledgeFilter = {
  /** The least confidence, from 0 to 1. */
  minConfidence?: InputMaybe<Scalars['Float']['input']>;
  /** What made it. */
  origin?: InputMaybe<Array<Origin>>;
  /** PUBLISHED by default. The others list the caller's own proposals. */
  status?: InputMaybe<Array<KnowledgeStatus>>;
  /** Labels, spelt exactly. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Exactly these markings. */
  tlp?: InputMaybe<Array<Tlp>>;
  /** What it is about. */
  type?: InputMaybe<Array<KnowledgeType>>;
};

/** A new piece of knowledge. */
export type KnowledgeInput = {
  /** How sure you are, from 0 to 1. 0.8 by default. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The text. A long one is searched passage by passage. */
  content: Scalars['String']['input'];
  /** When it stops being true. Never by default. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Its weight in recall, from 0 to 1. 0.5 by default. */
  importance?: InputMaybe<Scalars['Float']['input']>;
  /** Where it came from, in words. Citations show it. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** Labels to filter by. They are not sealed. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** A heading, which is searched with the text. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** AMBER by default. */
  tlp?: InputMaybe<Tlp>;
  /** What it is about. */
  type: KnowledgeType;
};

/** The orders of a list of Knowledge rows. */
export type KnowledgeOrder =
  /** By how often it has been recalled, ascending. */
  | 'ACCESS_COUNT_ASC'
  /** By how often it has been recalled, descending. */
  | 'ACCESS_COUNT_DESC'
  /** By confidence, ascending. */
  | 'CONFIDENCE_ASC'
  /** By confidence, descending. */
  | 'CONFIDENCE_DESC'
  /** By when it was added, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was added, descending. */
  | 'CREATED_AT_DESC'
  /** By when it last changed, ascending. */
  | 'UPDATED_AT_ASC'
  /** By when it last changed, descending. */
  | 'UPDATED_AT_DESC';

/** Where an entry stands in review. */
export type KnowledgeStatus =
  /** Awaits review. Only its proposer recalls it. */
  | 'PROPOSED'
  /** Recalled by everyone in the organisation who is cleared for it. */
  | 'PUBLISHED'
  /** Turned down. Nobody recalls it, and its proposer can read why. */
  | 'REJECTED';

/** What a piece of knowledge is about. */
export type KnowledgeType =
  /** A fact about the organisation's own systems. It may expire. */
  | 'ENVIRONMENT'
  /** Know-how: how to investigate something, or who knows about it. */
  | 'EXPERTISE'
  /** Activity that raises alerts and is harmless. */
  | 'FALSE_POSITIVE'
  /** How a kind of real incident shows itself and unfolds. */
  | 'INCIDENT_PATTERN'
  /** Outside material, such as an ATT&CK technique. */
  | 'REFERENCE'
  /** A response that worked. */
  | 'RESPONSE';

/** The orders of a list of LegalHold rows. */
export type LegalHoldOrder =
  /** By when it was placed, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was placed, descending. */
  | 'CREATED_AT_DESC';

/** What happened in a run. Each value names the RunEvent type of the same name. */
export type LifecycleEventType =
  /** A call was approved, was denied, or timed out. */
  | 'APPROVAL_DECIDED'
  /** A call waits for `approveToolCall` or `denyToolCall`. */
  | 'APPROVAL_REQUESTED'
  /** What memory holds on the question has been gathered for the model. */
  | 'CONTEXT_ASSEMBLED'
  /** Something that the run read seems to give the model orders. Show the analyst a warning. */
  | 'INSTRUCTION_FLAGGED'
  /** The run has connected to an MCP server. */
  | 'MCP_CONNECTED'
  /** The run's connection to an MCP server has closed. */
  | 'MCP_DISCONNECTED'
  /** An MCP server sent a log message. */
  | 'MCP_LOG'
  /** An MCP server reported progress on a call. */
  | 'MCP_PROGRESS'
  /** The model has finished a reply. */
  | 'MODEL_CALL_ENDED'
  /** A request to the model failed or was stopped. */
  | 'MODEL_CALL_FAILED'
  /** A request to the model has begun. Each retry is a call of its own. */
  | 'MODEL_CALL_STARTED'
  /** The asker stopped the run. What had been said is kept in `Run.answer`. */
  | 'RUN_CANCELLED'
  /** The answer is whole, and stored in the session. */
  | 'RUN_COMPLETED'
  /** The run ended early. What had been said is kept in `Run.answer`. */
  | 'RUN_FAILED'
  /** The assistant has begun to think. */
  | 'RUN_STARTED'
  /** Events may have been lost here. When the run has ended, take the text from `Run.answer`. */
  | 'STREAM_GAP'
  /** A tool returned. */
  | 'TOOL_ENDED'
  /** A call was wrong, refused or failed. The model is told why, and the run goes on. */
  | 'TOOL_FAILED'
  /** A tool has been called. Sent once for each call, which then ends or fails. */
  | 'TOOL_STARTED'
  /** A playbook's step is done. */
  | 'WORKFLOW_NODE_ENDED'
  /** A playbook's step failed. The playbook goes on if it can do without it. */
  | 'WORKFLOW_NODE_FAILED'
  /** A playbook's step has begun. */
  | 'WORKFLOW_NODE_STARTED';

/** The orders of a list of Memory rows. */
export type MemoryOrder =
  /** By how often it has been recalled, ascending. */
  | 'ACCESS_COUNT_ASC'
  /** By how often it has been recalled, descending. */
  | 'ACCESS_COUNT_DESC'
  /** By when it was stored or said, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was stored or said, descending. */
  | 'CREATED_AT_DESC'
  /** By importance, ascending. */
  | 'IMPORTANCE_ASC'
  /** By importance, descending. */
  | 'IMPORTANCE_DESC';

/** How long a memory is kept. */
export type MemoryTier =
  /** Stored on purpose, or promoted for being important or often recalled. */
  | 'LONG_TERM'
  /** Lately learned from a message. Consolidation promotes it or drops it. */
  | 'SHORT_TERM';

/** The orders of a list of Mention rows. */
export type MentionOrder =
  /** By when it was recorded, ascending. */
  | 'AT_ASC'
  /** By when it was recorded, descending. */
  | 'AT_DESC';

/** Entries that say the same. */
export type MergeKnowledgeInput = {
  /** The merged text. The kept entry's by default. */
  content?: InputMaybe<Scalars['String']['input']>;
  /** The entries to retract. At most 50. */
  duplicateIds: Array<Scalars['ID']['input']>;
  /** The entry to keep. */
  id: Scalars['ID']['input'];
};

/** A message of a conversation. */
export type MessageInput = {
  /** Its text. Empty only in a tool call or its result. */
  content: Scalars['String']['input'];
  /** When it was said; now by default. It counts for recency, and does not change the order. */
  createdAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The speaker's name, or the tool's. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Who it is from. */
  role: MessageRole;
  /** Raises a stored message above its session's marking. */
  tlp?: InputMaybe<Tlp>;
  /** The call that a TOOL message answers. */
  toolCallId?: InputMaybe<Scalars['String']['input']>;
  /** The tools that an ASSISTANT message calls. */
  toolCalls?: InputMaybe<Array<MessageToolCallInput>>;
};

/** The orders of a list of Message rows. */
export type MessageOrder =
  /** By the order of appending, ascending. */
  | 'POSITION_ASC'
  /** By the order of appending, descending. */
  | 'POSITION_DESC';

/** Who a message is from. */
export type MessageRole =
  /** The model. Its message may call tools. */
  | 'ASSISTANT'
  /** Instructions or background for the model. */
  | 'SYSTEM'
  /** The result of a tool call. */
  | 'TOOL'
  /** A person. */
  | 'USER';

/** A call of a tool, in a message. */
export type MessageToolCallInput = {
  /** The arguments as the model wrote them, usually JSON text. */
  arguments: Scalars['String']['input'];
  /** The id that the call's result refers to. */
  id: Scalars['String']['input'];
  /** The tool's name. */
  name: Scalars['String']['input'];
};

/** Why a record is not in a context. */
export type OmissionReason =
  /** There was no room for it, or its section's share is 0. */
  | 'BUDGET'
  /** It is RED, and belongs to a case other than the session's or the requested one. */
  | 'RED_ELSEWHERE'
  /** Another record in the context says the same. */
  | 'REPEAT';

/** What made a record. */
export type Origin =
  /** The assistant, acting for the author. */
  | 'ASSISTANT'
  /** A file that the author imported. */
  | 'IMPORT'
  /** A person, through the API. */
  | 'PERSON';

/** One thing that a role or a key may do. */
export type Permission =
  /** Delete any case or shared record. */
  | 'DELETE_ANY'
  /** Export, rectify and erase any user's personal data. */
  | 'MANAGE_PRIVACY'
  /** Manage users, keys and the tenant's policies. */
  | 'MANAGE_TENANT'
  /** Read every case within one's clearance. */
  | 'READ_ALL'
  /** Read and verify the audit log. */
  | 'READ_AUDIT_LOG'
  /** Read one's own sessions and memories. */
  | 'READ_OWN'
  /** Read guarded fields, unless the tenant has set other roles for them. */
  | 'READ_SENSITIVE'
  /** Read the cases that one is on, and the organisation's knowledge. */
  | 'READ_TEAM'
  /** Approve or reject proposed knowledge. */
  | 'REVIEW_KNOWLEDGE'
  /** Write one's own sessions, memories and keys. */
  | 'WRITE_OWN'
  /** Open cases, write to those that one is on, and add to the organisation's knowledge. */
  | 'WRITE_TEAM';

/** A hold on a case, on a user or, with neither, on the whole tenant. */
export type PlaceLegalHoldInput = {
  /** Holds everything in this case. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** A matter's reference. Every privacy officer can read it. */
  reason: Scalars['String']['input'];
  /** Holds everything that this user owns or wrote. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** Knowledge for a reviewer to approve. */
export type ProposeKnowledgeInput = {
  /** How sure you are, from 0 to 1. 0.8 by default. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The text. A long one is searched passage by passage. */
  content: Scalars['String']['input'];
  /** When it stops being true. Never by default. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Its weight in recall, from 0 to 1. 0.5 by default. */
  importance?: InputMaybe<Scalars['Float']['input']>;
  /** The case that it comes from. It takes that marking, and its reviewer needs that case. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** Where it came from, in words. Citations show it. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** Labels to filter by. They are not sealed. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** A heading, which is searched with the text. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** AMBER by default. */
  tlp?: InputMaybe<Tlp>;
  /** What it is about. */
  type: KnowledgeType;
};

/** An item to store. */
export type PutStoreItemInput = {
  /** The item's name within its namespace, taken exactly. */
  key: Scalars['String']['input'];
  /** A path such as `["playbooks", "phishing"]`, taken exactly. Empty by default. */
  namespace?: InputMaybe<Array<Scalars['String']['input']>>;
  /** USER by default, or SESSION if `sessionId` is given. */
  scope?: InputMaybe<StoreScope>;
  /** False keeps it out of search, and is cheaper. True by default. */
  searchable?: InputMaybe<Scalars['Boolean']['input']>;
  /** The session, for the SESSION scope. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  /** AMBER by default. A stored item's marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** How long it lives from now. For ever by default. */
  ttlSeconds?: InputMaybe<Scalars['Int']['input']>;
  /** Up to 100,000 characters as JSON, and 32 levels deep. */
  value: Scalars['JSON']['input'];
};

/** A question, and where to look. Filters apply together, before the best hits are chosen. */
export type RecallInput = {
  /** Only records whose `at` is this time or later. */
  from?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only this case and its records. NOT_FOUND if the caller may not see it. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** Only records of these kinds. All by default. */
  kinds?: InputMaybe<Array<RecallKind>>;
  /** Only knowledge, of these types. */
  knowledgeTypes?: InputMaybe<Array<KnowledgeType>>;
  /** The most hits to return, from 1 to 200. 10 by default. */
  limit?: InputMaybe<Scalars['Int']['input']>;
  /** HYBRID by default. */
  method?: InputMaybe<RecallMethod>;
  /** Leaves out records with a lower confidence, from 0 to 1. Records with none stay. */
  minConfidence?: InputMaybe<Scalars['Float']['input']>;
  /** Leaves out less relevant records, whatever their score. From 0 to 1; the server's default is 0.25. */
  minRelevance?: InputMaybe<Scalars['Float']['input']>;
  /** A question, some words, or an indicator in any spelling. */
  query: Scalars['String']['input'];
  /** Has the chat model grade the best 30 candidates, and takes its grades as their relevance. Costs a model call. */
  rescore?: InputMaybe<Scalars['Boolean']['input']>;
  /** Only the messages of this session. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  /** Only records with at least one of these tags, spelled exactly. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Only records whose `at` is this time or earlier. */
  to?: InputMaybe<Scalars['DateTime']['input']>;
  /** By default relevance 0.5, recency 0.3 and importance 0.2. */
  weights?: InputMaybe<RecallWeights>;
};

/** A kind of record that recall can find. */
export type RecallKind =
  /** An action planned or taken in a case. */
  | 'ACTION'
  /** A decision made in a case, with its rationale. */
  | 'DECISION'
  /** An indicator, host, account or other thing in a case or in personal memory. */
  | 'ENTITY'
  /** An account of a task: its steps and how it ended. */
  | 'EPISODE'
  /** A piece of evidence in a case. */
  | 'EVIDENCE'
  /** A fact about an entity. */
  | 'FACT'
  /** A hypothesis in a case. */
  | 'HYPOTHESIS'
  /** A case, by its title and summary. */
  | 'INVESTIGATION'
  /** The organisation's knowledge, with the lessons of closed cases. */
  | 'KNOWLEDGE'
  /** One of the caller's personal memories. */
  | 'MEMORY'
  /** A message in one of the caller's sessions. */
  | 'MESSAGE'
  /** An item in the key-value store. */
  | 'STORE_ITEM'
  /** The summary of one of the caller's sessions. */
  | 'SUMMARY'
  /** An event on a case's timeline. */
  | 'TIMELINE_EVENT';

/** How recall matches a question. */
export type RecallMethod =
  /** By keywords and by meaning together. The default, and the most accurate. */
  | 'HYBRID'
  /** By words and indicators alone. The question goes to no model. */
  | 'KEYWORD'
  /** By meaning alone. Finds nothing while there is no embedding model. */
  | 'SEMANTIC';

/** What each part of a hit's score is multiplied by. None may be negative, and they need not add up to 1. */
export type RecallWeights = {
  /** For the record's own importance. */
  importance: Scalars['Float']['input'];
  /** For how new the record is. */
  recency: Scalars['Float']['input'];
  /** For how well the record matches the question. */
  relevance: Scalars['Float']['input'];
};

/** A user's answer about one purpose. */
export type RecordConsentInput = {
  /** False refuses or withdraws. */
  granted: Scalars['Boolean']['input'];
  /** What it is about. */
  purpose: ConsentPurpose;
  /** Whose: yours by default. Another user's takes MANAGE_PRIVACY. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** A finished piece of work. It is the caller's own unless it names a case or is shared. */
export type RecordEpisodeInput = {
  /** Puts it in a case that the caller may write to. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** How it ended. */
  outcome: Scalars['String']['input'];
  /** True gives it to the organisation, and needs WRITE_TEAM. */
  shared?: InputMaybe<Scalars['Boolean']['input']>;
  /** What was done, in order. At most 200. */
  steps?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Whether it worked. */
  success: Scalars['Boolean']['input'];
  /** What was to be done. */
  task: Scalars['String']['input'];
  /** AMBER by default. */
  tlp?: InputMaybe<Tlp>;
};

/** An archive, as `casemind backup verify` reports it. */
export type RecordVerifiedBackupInput = {
  /** The instant that it shows. */
  createdAt: Scalars['DateTime']['input'];
  /** The archive's id. */
  id: Scalars['ID']['input'];
  /** Shows that the archive is of this server. */
  operatorTenantId: Scalars['ID']['input'];
};

/** A correction of a user's profile. What is left out stays as it is. */
export type RectifyUserInput = {
  /** Takes MANAGE_PRIVACY, for your own too. */
  email?: InputMaybe<Scalars['String']['input']>;
  /** The name to show. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Whose: yours by default. Another user's takes MANAGE_PRIVACY. */
  userId?: InputMaybe<Scalars['ID']['input']>;
};

/** A value that stands for a person. */
export type RedactMentionsInput = {
  /** True only finds the records. False by default. */
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
  /** `[redacted]` by default. Give the right spelling to rectify. */
  replacement?: InputMaybe<Scalars['String']['input']>;
  /** A name, an address or a number. It matches as whole words, in any case, also when defanged. */
  value: Scalars['String']['input'];
};

/** A new personal memory. */
export type RememberInput = {
  /** What to remember. */
  content: Scalars['String']['input'];
  /** Its weight in recall, from 0 to 1. 0.7 by default. */
  importance?: InputMaybe<Scalars['Float']['input']>;
  /** A case that it is about. Reading it then needs that case. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** AMBER by default. */
  tlp?: InputMaybe<Tlp>;
};

/** A test of one field of a record. */
export type RetentionConditionInput = {
  /** For a numeric field: it is less than this. */
  below?: InputMaybe<Scalars['Float']['input']>;
  /** An enumerated, boolean or numeric field, or `tags`. */
  field: Scalars['String']['input'];
  /** For all but a numeric field: it has one of these values. */
  oneOf?: InputMaybe<Array<Scalars['String']['input']>>;
};

/** What happens to a record that has expired. */
export type RetentionMode =
  /** It is removed for good, with its vectors and the records that depend on it. */
  | 'HARD'
  /** It is hidden from everyone, and its row is kept. */
  | 'SOFT';

/** A decision on a proposal. */
export type ReviewKnowledgeInput = {
  /** The proposal. */
  id: Scalars['ID']['input'];
  /** Why. Whoever can read the entry can read this. */
  note?: InputMaybe<Scalars['String']['input']>;
  /** The proposal's `updatedAt` as you read it. CONFLICT if it has been edited since. */
  updatedAt?: InputMaybe<Scalars['DateTime']['input']>;
};

/** A user's job, which decides their permissions. */
export type Role =
  /** Every permission, including managing users and keys. */
  | 'ADMIN'
  /** Reads their teams' cases and the organisation's knowledge. */
  | 'ANALYST'
  /** Also manages the team of any case they are on, and reviews proposed knowledge. */
  | 'LEAD'
  /** Exports and erases personal data and reads the audit log, but reads no case. */
  | 'PRIVACY_OFFICER'
  /** Also opens cases, writes to them and adds knowledge. */
  | 'SENIOR_ANALYST'
  /** Also reads every case, and the audit log. */
  | 'SOC_MANAGER'
  /** For dashboards: sees the shape of their teams' cases, without the guarded text. */
  | 'VIEWER';

/** The orders of a list of Run rows. */
export type RunOrder =
  /** By when it was asked, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was asked, descending. */
  | 'CREATED_AT_DESC';

/** Where a run stands. */
export type RunStatus =
  /** It is waiting for `approveToolCall` or `denyToolCall`. */
  | 'AWAITING_APPROVAL'
  /** The asker stopped it. `answer` holds what had been said. */
  | 'CANCELLED'
  /** It gave a whole answer. */
  | 'COMPLETED'
  /** It ended early. `error` says why, and `answer` holds what had been said. */
  | 'FAILED'
  /** It is answering, or waiting for an earlier run of its session to end. */
  | 'RUNNING';

/** A search of past conversations. */
export type SearchConversationsInput = {
  /** Messages in a chunk, up to 50. 6 by default. */
  chunkSize?: InputMaybe<Scalars['Int']['input']>;
  /** Only matches said at or after this time. */
  from?: InputMaybe<Scalars['DateTime']['input']>;
  /** Only sessions about this case. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** The most chunks, up to 50. 5 by default. */
  limit?: InputMaybe<Scalars['Int']['input']>;
  /** The floor for a message to match. Recall's by default. */
  minRelevance?: InputMaybe<Scalars['Float']['input']>;
  /** Messages that a chunk shares with the next. 2 by default. */
  overlap?: InputMaybe<Scalars['Int']['input']>;
  /** A question, words or an indicator. */
  query: Scalars['String']['input'];
  /** Only this session. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  /** Only matches said at or before this time. */
  to?: InputMaybe<Scalars['DateTime']['input']>;
};

/** How many words of a search a row must hold. */
export type SearchMatch =
  /** Every word, each in any of the searched fields. */
  | 'ALL'
  /** At least one word. */
  | 'ANY';

/** The sets to apply. */
export type SeedInput = {
  /** INSERT by default. */
  mode?: InputMaybe<SeedMode>;
  /** Their names. What they depend on comes too. */
  sets: Array<Scalars['String']['input']>;
};

/** What to do about the work of an earlier run. */
export type SeedMode =
  /** Add the items that are missing, and leave the others as they are. */
  | 'INSERT'
  /** Also bring the others back in line with the set. */
  | 'MERGE'
  /** Leave a set alone if it has ever been applied whole. */
  | 'SKIP';

/** The orders of a list of Session rows. */
export type SessionOrder =
  /** By when it was started, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was started, descending. */
  | 'CREATED_AT_DESC'
  /** By when it was last used, ascending. */
  | 'LAST_ACTIVE_AT_ASC'
  /** By when it was last used, descending. */
  | 'LAST_ACTIVE_AT_DESC';

/** Whether a session is in use. In every status its messages can be read and recalled. */
export type SessionStatus =
  /** Ended as the oldest, when its user went over the limit on live sessions. It resumes like an expired one. */
  | 'DISPLACED'
  /** Ended by its user, for good. It refuses messages and questions with CONFLICT. */
  | 'ENDED'
  /** Idle past the timeout. A message, a question or `resumeSession` makes it live again. */
  | 'EXPIRED'
  /** In use, and counted towards the limit on live sessions. */
  | 'LIVE';

/** The caller's level in one topic. */
export type SetExpertiseInput = {
  /** How well they know it. */
  level: ExpertiseLevel;
  /** Up to 100 characters. Letter case is ignored. */
  topic: Scalars['String']['input'];
};

/** The roles that are to read one guarded field. */
export type SetFieldPolicyInput = {
  /** The guarded field. */
  field: GuardedField;
  /** Empty for nobody. Leave it out for the default: the roles with READ_SENSITIVE. */
  roles?: InputMaybe<Array<Role>>;
};

/** A preference of the caller. */
export type SetPreferenceInput = {
  /** Any name of up to 100 characters. Letter case is ignored. */
  key: Scalars['String']['input'];
  /** Up to 1,000 characters. */
  value: Scalars['String']['input'];
};

/** The policy for one type of record. */
export type SetRetentionPolicyInput = {
  /** Only records that meet all of these expire. */
  conditions?: InputMaybe<Array<RetentionConditionInput>>;
  /** Days since the record, or any record that depends on it, last changed. */
  maxAgeDays: Scalars['Int']['input'];
  /** SOFT by default. The journal is always HARD. */
  mode?: InputMaybe<RetentionMode>;
  /** The age for records of a case that is not closed. Null keeps those. */
  openCaseMaxAgeDays?: InputMaybe<Scalars['Int']['input']>;
  /** A record type, such as `Session` or `Investigation`, or `JournalEntry` for the audit log. */
  resourceType: Scalars['String']['input'];
};

/** How much harm a case could mean. */
export type Severity =
  /** Grave harm under way; work on it now. */
  | 'CRITICAL'
  /** Serious harm; work on it today. */
  | 'HIGH'
  /** No harm; kept for the record. */
  | 'INFORMATIONAL'
  /** Little harm; it can wait. */
  | 'LOW'
  /** Limited harm. The default. */
  | 'MEDIUM';

/** A new session. */
export type StartSessionInput = {
  /** Where it is started, in any words: "Firefox on the SOC wall". */
  device?: InputMaybe<Scalars['String']['input']>;
  /** The case that it is about, which the caller must be able to see. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** TOKEN_BUFFER by default. */
  strategy?: InputMaybe<HistoryStrategy>;
  /** A name to show in a list. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** The least marking of its messages. AMBER by default. */
  tlp?: InputMaybe<Tlp>;
  /** The tokens that TOKEN_BUFFER and SUMMARY keep. 4000 by default. */
  tokenLimit?: InputMaybe<Scalars['Int']['input']>;
  /** The recent messages that WINDOW and ENTITY keep, from 1 to 1,000. 10 by default. */
  windowSize?: InputMaybe<Scalars['Int']['input']>;
};

/** Where one item lies. */
export type StoreItemAddress = {
  /** The item's name within its namespace, taken exactly. */
  key: Scalars['String']['input'];
  /** A path such as `["playbooks", "phishing"]`, taken exactly. Empty by default. */
  namespace?: InputMaybe<Array<Scalars['String']['input']>>;
  /** USER by default, or SESSION if `sessionId` is given. */
  scope?: InputMaybe<StoreScope>;
  /** The session, for the SESSION scope. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
};

/** One namespace, with all those below it. */
export type StoreItemFilter = {
  /** A path such as `["playbooks", "phishing"]`, taken exactly. Empty by default. */
  namespace?: InputMaybe<Array<Scalars['String']['input']>>;
  /** USER by default, or SESSION if `sessionId` is given. */
  scope?: InputMaybe<StoreScope>;
  /** The session, for the SESSION scope. */
  sessionId?: InputMaybe<Scalars['ID']['input']>;
};

/** The orders of a list of StoreItem rows. */
export type StoreItemOrder =
  /** By when the key was first put, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the key was first put, descending. */
  | 'CREATED_AT_DESC'
  /** By when it was last put, ascending. */
  | 'UPDATED_AT_ASC'
  /** By when it was last put, descending. */
  | 'UPDATED_AT_DESC';

/** Whose store an item is in. The three never overlap. */
export type StoreScope =
  /** Shared by the tenant: READ_TEAM reads it, and WRITE_TEAM writes it. */
  | 'ORGANISATION'
  /** One of the caller's sessions. Its items need the session's case, if it has one. */
  | 'SESSION'
  /** The caller's own. */
  | 'USER';

/** What a table's rows are. */
export type TableKind =
  /** Each row holds one or more entities, with notes on them. */
  | 'INDICATORS'
  /** Each row is an event, at the time in its date column. */
  | 'TIMELINE';

/** The orders of a list of Tenant rows. */
export type TenantOrder =
  /** By when the tenant was made, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the tenant was made, descending. */
  | 'CREATED_AT_DESC'
  /** By slug, ascending. */
  | 'SLUG_ASC'
  /** By slug, descending. */
  | 'SLUG_DESC';

/** Narrows a timeline. A row must meet every field that is given, and any one value of a list. */
export type TimelineEventFilter = {
  /** Made by one of these users. */
  authorIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Made at or after this time. */
  createdFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made at or before this time. */
  createdTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** Linked to one of these pieces of evidence. */
  evidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** With at least this confidence. */
  minConfidence?: InputMaybe<Scalars['Float']['input']>;
  /** That happened at or after this time. */
  occurredFrom?: InputMaybe<Scalars['DateTime']['input']>;
  /** That happened at or before this time. */
  occurredTo?: InputMaybe<Scalars['DateTime']['input']>;
  /** Made in one of these ways. */
  origin?: InputMaybe<Array<Origin>>;
  /** With exactly one of these markings in effect. */
  tlp?: InputMaybe<Array<Tlp>>;
  /** Of one of these types. */
  type?: InputMaybe<Array<TimelineEventType>>;
};

/** The orders of a list of TimelineEvent rows. */
export type TimelineEventOrder =
  /** By confidence, ascending. */
  | 'CONFIDENCE_ASC'
  /** By confidence, descending. */
  | 'CONFIDENCE_DESC'
  /** By when it was recorded, ascending. */
  | 'CREATED_AT_ASC'
  /** By when it was recorded, descending. */
  | 'CREATED_AT_DESC'
  /** By when it happened, ascending. */
  | 'OCCURRED_AT_ASC'
  /** By when it happened, descending. */
  | 'OCCURRED_AT_DESC';

/** What kind of thing happened. */
export type TimelineEventType =
  /** A detection fired. */
  | 'ALERT'
  /** The attacker did something. */
  | 'ATTACKER_ACTIVITY'
  /** A remark that belongs at this time. */
  | 'NOTE'
  /** Something was seen, whoever caused it. */
  | 'OBSERVATION'
  /** The team did something. */
  | 'RESPONSE';

/** A Traffic Light Protocol marking. A record above a user's clearance does not exist for them. */
export type Tlp =
  /** For the organisation and its clients, as needed. The default. */
  | 'AMBER'
  /** For the organisation alone. */
  | 'AMBER_STRICT'
  /** May be shared with anyone. */
  | 'CLEAR'
  /** May be shared within the community. */
  | 'GREEN'
  /** For named people alone. Never leaves its case. */
  | 'RED';

/** A call that waits for approval, as ApprovalRequested or `Run.pendingApproval` names it. */
export type ToolCallInput = {
  /** The call. */
  callId: Scalars['ID']['input'];
  /** The run. */
  runId: Scalars['ID']['input'];
};

/** An alert to triage. */
export type TriageAlertInput = {
  /** One alert, as its product's JSON or as text. */
  alert: Scalars['String']['input'];
  /** Sending the same key again, in the same session, returns the first run. */
  idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  /** The caller's own key for the configured model server. It serves this run alone, and is never stored or logged. */
  modelApiKey?: InputMaybe<Scalars['String']['input']>;
  /** One of the caller's live sessions. Its runs take turns. */
  sessionId: Scalars['ID']['input'];
};

/** What memory suggests about an alert. A person decides. */
export type TriageVerdict =
  /** It matches a known false positive, and no true one. */
  | 'LIKELY_FALSE_POSITIVE'
  /** It shares an indicator with a true positive, or with an open case that scores it highly. */
  | 'LIKELY_MALICIOUS'
  /** Memory does not settle it. */
  | 'NEEDS_INVESTIGATION';

/** A change to an action. What is left out stays as it is. */
export type UpdateActionInput = {
  /** What is to be done. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** What came of it. Null clears it. */
  outcome?: InputMaybe<Scalars['String']['input']>;
  /** How far it has come. */
  status?: InputMaybe<ActionStatus>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
};

/** A correction of a decision. What is left out stays as it is. */
export type UpdateDecisionInput = {
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** Why. */
  rationale?: InputMaybe<Scalars['String']['input']>;
  /** What was decided. */
  statement?: InputMaybe<Scalars['String']['input']>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
};

/** A correction of an entity. A detail that is given is replaced, null clears it, and the rest stay. */
export type UpdateEntityInput = {
  /** A JSON object of look-up results, by the name of their provider. */
  enrichment?: InputMaybe<Scalars['JSON']['input']>;
  /** Its ids in other systems. */
  externalIds?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Its earliest sighting. */
  firstSeenAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** Its latest sighting. */
  lastSeenAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Remarks on it. */
  notes?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Labels to filter by. They are not sealed. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** From 0, harmless, to 100. */
  threatScore?: InputMaybe<Scalars['Int']['input']>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** The right type. */
  type?: InputMaybe<EntityType>;
  /** The right value. CONFLICT if another entity here has it. */
  value?: InputMaybe<Scalars['String']['input']>;
};

/** A correction of a relation. What is left out stays as it is. */
export type UpdateEntityRelationInput = {
  /** More about it. Null clears it. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** Any short verb, such as resolves-to or logged-in-to. It is kept in lower case, with hyphens. */
  type?: InputMaybe<Scalars['String']['input']>;
};

/** A change to a hypothesis. What is left out stays, and so do links to evidence that you may not see. */
export type UpdateHypothesisInput = {
  /** From 0 to 1. It is 0.5 on a new hypothesis. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** Why it changes. Kept in its history. */
  reason?: InputMaybe<Scalars['String']['input']>;
  /** All the evidence against it, from the same case. */
  refutingEvidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** What it claims. */
  statement?: InputMaybe<Scalars['String']['input']>;
  /** Where it stands. ACTIVE on a new hypothesis. */
  status?: InputMaybe<HypothesisStatus>;
  /** All the evidence for it, from the same case. */
  supportingEvidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
};

/** A change to a case. What is left out stays as it is. */
export type UpdateInvestigationInput = {
  /** The version that you last read. If the case has another, the edit fails with CONFLICT. */
  expectedVersion?: InputMaybe<Scalars['Int']['input']>;
  /** The case. */
  id: Scalars['ID']['input'];
  /** How much harm it could mean. */
  severity?: InputMaybe<Severity>;
  /** Not CLOSED: use `closeInvestigation`. On a closed case, any other status reopens it. */
  status?: InputMaybe<InvestigationStatus>;
  /** What the case is about. Null clears it. */
  summary?: InputMaybe<Scalars['String']['input']>;
  /** Replaces the tags. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** One line. It is not sealed, so keep sensitive detail out of it. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** Raising it also raises what was learned from the case. Only its lead, or a LEAD on it, lowers it. */
  tlp?: InputMaybe<Tlp>;
};

/** A change to an entry. What is left out stays as it is. */
export type UpdateKnowledgeInput = {
  /** From 0 to 1. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** The new text. */
  content?: InputMaybe<Scalars['String']['input']>;
  /** A time in the future. Null removes the expiry. */
  expiresAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The entry to change. */
  id: Scalars['ID']['input'];
  /** From 0 to 1. */
  importance?: InputMaybe<Scalars['Float']['input']>;
  /** Where it came from. Null removes it. */
  source?: InputMaybe<Scalars['String']['input']>;
  /** Replaces all of its labels. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** The new heading. Null removes it. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** A marking can be raised, never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** What it is about. */
  type?: InputMaybe<KnowledgeType>;
};

/** A correction to a memory. What is left out stays as it is. */
export type UpdateMemoryInput = {
  /** The new text. */
  content?: InputMaybe<Scalars['String']['input']>;
  /** The memory to correct. */
  id: Scalars['ID']['input'];
  /** From 0 to 1. */
  importance?: InputMaybe<Scalars['Float']['input']>;
  /** A marking can be raised, never lowered. */
  tlp?: InputMaybe<Tlp>;
};

/** A change to a session. What is left out stays as it is. */
export type UpdateSessionInput = {
  /** The session to change. */
  id: Scalars['ID']['input'];
  /** Applies to the earlier messages too. */
  strategy?: InputMaybe<HistoryStrategy>;
  /** A name to show in a list. Null removes it. */
  title?: InputMaybe<Scalars['String']['input']>;
  /** The tokens that TOKEN_BUFFER and SUMMARY keep. */
  tokenLimit?: InputMaybe<Scalars['Int']['input']>;
  /** The recent messages that WINDOW and ENTITY keep, from 1 to 1,000. */
  windowSize?: InputMaybe<Scalars['Int']['input']>;
};

/** A correction of an event. What is left out stays, and so do links to records that you may not see. */
export type UpdateTimelineEventInput = {
  /** From 0 to 1. It is 1 on a new event. */
  confidence?: InputMaybe<Scalars['Float']['input']>;
  /** What happened. */
  description?: InputMaybe<Scalars['String']['input']>;
  /** All the entities involved, from the same case. */
  entityIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** All the evidence for it, from the same case. */
  evidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** The record to change. */
  id: Scalars['ID']['input'];
  /** When it happened. */
  occurredAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** A higher marking. A marking is never lowered. */
  tlp?: InputMaybe<Tlp>;
  /** What kind of thing happened. OBSERVATION on a new event. */
  type?: InputMaybe<TimelineEventType>;
};

/** A change to a user. What is left out stays as it is. */
export type UpdateUserInput = {
  /** Never above your own. */
  clearance?: InputMaybe<Tlp>;
  /** True stops all of the user's keys and tokens; false lets them work again. */
  disabled?: InputMaybe<Scalars['Boolean']['input']>;
  /** The user to change. */
  id: Scalars['ID']['input'];
  /** The name to show. */
  name?: InputMaybe<Scalars['String']['input']>;
  /** Takes effect at once, on open subscriptions too. */
  role?: InputMaybe<Role>;
};

/** An entity to add, or details to merge into the one that has this value. */
export type UpsertEntityInput = {
  /** A JSON object of look-up results, by the name of their provider. */
  enrichment?: InputMaybe<Scalars['JSON']['input']>;
  /** Evidence in the same case that mentions it. */
  evidenceIds?: InputMaybe<Array<Scalars['ID']['input']>>;
  /** Its ids in other systems. */
  externalIds?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Its earliest sighting. */
  firstSeenAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** The case. Left out, the entity goes into the caller's own memory. */
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  /** Its latest sighting. */
  lastSeenAt?: InputMaybe<Scalars['DateTime']['input']>;
  /** Remarks on it. */
  notes?: InputMaybe<Array<Scalars['String']['input']>>;
  /** Labels to filter by. They are not sealed. */
  tags?: InputMaybe<Array<Scalars['String']['input']>>;
  /** From 0, harmless, to 100. */
  threatScore?: InputMaybe<Scalars['Int']['input']>;
  /** AMBER on a new entity. It raises a known one, and never lowers it. */
  tlp?: InputMaybe<Tlp>;
  /** Detected from the value by default, and OTHER if nothing fits. */
  type?: InputMaybe<EntityType>;
  /** In any spelling. A port after an address is kept as a note. */
  value: Scalars['String']['input'];
};

/** What to total usage by. */
export type UsageGrouping =
  /** One total for each case. */
  | 'INVESTIGATION'
  /** One total for each model. */
  | 'MODEL'
  /** One total for each user. */
  | 'USER';

/** The orders of a list of User rows. */
export type UserOrder =
  /** By when the user was made, ascending. */
  | 'CREATED_AT_ASC'
  /** By when the user was made, descending. */
  | 'CREATED_AT_DESC'
  /** By name, ascending. */
  | 'NAME_ASC'
  /** By name, descending. */
  | 'NAME_DESC';

/** How much of a run to send. Each level adds to the one before. */
export type Visibility =
  /** Also previews of results and of the context. */
  | 'DEBUG'
  /** Also tools' arguments and whole results. */
  | 'DETAILED'
  /** Tokens and the final event. */
  | 'MINIMAL'
  /** Also thinking, approvals, warnings, and the names and timing of tools. */
  | 'STANDARD';

export type UserFieldsFragment = { id: string, name: string, email: string, role: Role, clearance: Tlp, disabled: boolean };

export type MeQueryVariables = Exact<{ [key: string]: never; }>;


export type MeQuery = { myPermissions: Array<Permission>, me: { id: string, name: string, email: string, role: Role, clearance: Tlp, disabled: boolean, tenant: { id: string, slug: string, name: string } } };

export type StatusQueryVariables = Exact<{ [key: string]: never; }>;


export type StatusQuery = { status: { semanticSearch: boolean, embeddingModel?: string | null, indexLag: number } };

export type ListUsersQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListUsersQuery = { users: { totalCount: number, nodes: Array<{ id: string, name: string, email: string, role: Role, clearance: Tlp, disabled: boolean }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type CreateTenantMutationVariables = Exact<{
  input: CreateTenantInput;
}>;


export type CreateTenantMutation = { createTenant: { adminKey: string, tenant: { id: string, slug: string } } };

export type CreateUserMutationVariables = Exact<{
  input: CreateUserInput;
}>;


export type CreateUserMutation = { createUser: { id: string, name: string, email: string, role: Role, clearance: Tlp, disabled: boolean } };

export type UpdateUserMutationVariables = Exact<{
  input: UpdateUserInput;
}>;


export type UpdateUserMutation = { updateUser: { id: string, name: string, email: string, role: Role, clearance: Tlp, disabled: boolean } };

export type CreateApiKeyMutationVariables = Exact<{
  input: CreateApiKeyInput;
}>;


export type CreateApiKeyMutation = { createApiKey: { id: string, secret: string } };

export type RevokeApiKeyMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type RevokeApiKeyMutation = { revokeApiKey: string };

export type ListApiKeysQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListApiKeysQuery = { apiKeys: { totalCount: number, nodes: Array<{ id: string, name: string, permissions?: Array<Permission> | null, expiresAt?: string | null, lastUsedAt?: string | null, user: { id: string, email: string } }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type ListTenantsQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListTenantsQuery = { tenants: { totalCount: number, nodes: Array<{ id: string, slug: string, name: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type DeleteTenantMutationVariables = Exact<{
  id: Scalars['ID']['input'];
  slug: Scalars['String']['input'];
}>;


export type DeleteTenantMutation = { deleteTenant: number };

export type TimelineEventFieldsFragment = { id: string, occurredAt: string, type: TimelineEventType, confidence: number, description?: string | null, tlp: Tlp, origin: Origin };

export type EntityFieldsFragment = { id: string, type: EntityType, value?: string | null, threatScore?: number | null, tlp: Tlp };

export type EvidenceFieldsFragment = { id: string, type: EvidenceType, source?: string | null, content?: string | null, sha256?: string | null, readsAsInstruction: boolean, tlp: Tlp, createdAt: string };

export type HypothesisFieldsFragment = { id: string, statement?: string | null, status: HypothesisStatus, confidence: number, tlp: Tlp, origin: Origin, supportingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }>, refutingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }> };

export type ListTimelineQueryVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListTimelineQuery = { investigation?: { timeline: { totalCount: number, nodes: Array<{ id: string, occurredAt: string, type: TimelineEventType, confidence: number, description?: string | null, tlp: Tlp, origin: Origin }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } } | null };

export type ListEntitiesQueryVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<EntityFilter>;
  orderBy?: InputMaybe<EntityOrder>;
}>;


export type ListEntitiesQuery = { investigation?: { entities: { totalCount: number, nodes: Array<{ id: string, type: EntityType, value?: string | null, threatScore?: number | null, tlp: Tlp }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } } | null };

export type ListEvidenceQueryVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListEvidenceQuery = { investigation?: { evidence: { totalCount: number, nodes: Array<{ id: string, type: EvidenceType, source?: string | null, content?: string | null, sha256?: string | null, readsAsInstruction: boolean, tlp: Tlp, createdAt: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } } | null };

export type ListHypothesesQueryVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListHypothesesQuery = { investigation?: { hypotheses: { totalCount: number, nodes: Array<{ id: string, statement?: string | null, status: HypothesisStatus, confidence: number, tlp: Tlp, origin: Origin, supportingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }>, refutingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }> }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } } | null };

export type GetGraphQueryVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  limit?: InputMaybe<Scalars['Int']['input']>;
}>;


export type GetGraphQuery = { caseGraph: { truncated: boolean, nodes: Array<{ id: string, type: EntityType, value?: string | null, threatScore?: number | null, tlp: Tlp }>, edges: Array<{ id: string, type?: string | null, fromId: string, toId: string }> } };

export type FindEntitiesQueryVariables = Exact<{
  value: Scalars['String']['input'];
  type?: InputMaybe<EntityType>;
}>;


export type FindEntitiesQuery = { findEntities: Array<{ id: string, type: EntityType, value?: string | null, threatScore?: number | null, tlp: Tlp, investigation?: { id: string, caseNumber: string, title: string } | null }> };

export type GetRecordQueryVariables = Exact<{
  resourceType: Scalars['String']['input'];
  id: Scalars['ID']['input'];
}>;


export type GetRecordQuery = { record?:
    | { __typename: 'Action', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, detail?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Decision', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, detail?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Entity', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'EntityRelation', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Episode', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Evidence', source?: string | null, id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Expertise', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Fact', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Hypothesis', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'HypothesisRevision', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Investigation', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Knowledge', source?: string | null, id: string, tlp: Tlp, origin: Origin, createdAt: string, detail?: string | null, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Memory', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Message', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
    | { __typename: 'Preference', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Run', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Session', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'StoreItem', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'Summary', id: string, tlp: Tlp, origin: Origin, createdAt: string, author?: { id: string, name: string } | null }
    | { __typename: 'TimelineEvent', id: string, tlp: Tlp, origin: Origin, createdAt: string, text?: string | null, author?: { id: string, name: string } | null }
   | null };

export type AddTimelineEventMutationVariables = Exact<{
  input: AddTimelineEventInput;
}>;


export type AddTimelineEventMutation = { addTimelineEvent: { id: string, occurredAt: string, type: TimelineEventType, confidence: number, description?: string | null, tlp: Tlp, origin: Origin } };

export type UpsertEntityMutationVariables = Exact<{
  input: UpsertEntityInput;
}>;


export type UpsertEntityMutation = { upsertEntity: { id: string, type: EntityType, value?: string | null, threatScore?: number | null, tlp: Tlp } };

export type AddEvidenceMutationVariables = Exact<{
  input: AddEvidenceInput;
}>;


export type AddEvidenceMutation = { addEvidence: { id: string, type: EvidenceType, source?: string | null, content?: string | null, sha256?: string | null, readsAsInstruction: boolean, tlp: Tlp, createdAt: string } };

export type AddHypothesisMutationVariables = Exact<{
  input: AddHypothesisInput;
}>;


export type AddHypothesisMutation = { addHypothesis: { id: string, statement?: string | null, status: HypothesisStatus, confidence: number, tlp: Tlp, origin: Origin, supportingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }>, refutingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }> } };

export type UpdateHypothesisMutationVariables = Exact<{
  input: UpdateHypothesisInput;
}>;


export type UpdateHypothesisMutation = { updateHypothesis: { id: string, statement?: string | null, status: HypothesisStatus, confidence: number, tlp: Tlp, origin: Origin, supportingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }>, refutingEvidence: Array<{ id: string, source?: string | null, type: EvidenceType }> } };

export type AddActionMutationVariables = Exact<{
  input: AddActionInput;
}>;


export type AddActionMutation = { addAction: { id: string, description?: string | null, status: ActionStatus, outcome?: string | null } };

export type AddDecisionMutationVariables = Exact<{
  input: AddDecisionInput;
}>;


export type AddDecisionMutation = { addDecision: { id: string, statement?: string | null, rationale?: string | null } };

export type SessionFieldsFragment = { id: string, title?: string | null, status: SessionStatus, lastActiveAt: string };

export type ListSessionsQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  status?: InputMaybe<Array<SessionStatus> | SessionStatus>;
}>;


export type ListSessionsQuery = { sessions: { totalCount: number, nodes: Array<{ id: string, title?: string | null, status: SessionStatus, lastActiveAt: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type ListMessagesQueryVariables = Exact<{
  sessionId: Scalars['ID']['input'];
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListMessagesQuery = { session?: { messages: { totalCount: number, nodes: Array<{ id: string, role: MessageRole, name?: string | null, content?: string | null, createdAt: string }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } } | null };

export type StartSessionMutationVariables = Exact<{
  input: StartSessionInput;
}>;


export type StartSessionMutation = { startSession: { id: string, title?: string | null, status: SessionStatus, lastActiveAt: string } };

export type EndSessionMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type EndSessionMutation = { endSession: { id: string, title?: string | null, status: SessionStatus, lastActiveAt: string } };

export type AppendMessagesMutationVariables = Exact<{
  input: AppendMessagesInput;
}>;


export type AppendMessagesMutation = { appendMessages: Array<{ id: string }> };

export type ImportReportFieldsFragment = { format: string, dryRun: boolean, entitiesCreated: number, entitiesUpdated: number, relationsCreated: number, relationsUpdated: number, timelineEventsCreated: number, timelineEventsUpdated: number, evidenceCreated: number, evidenceUpdated: number, knowledgeCreated: number, knowledgeUpdated: number, unchanged: number, investigationCreated: boolean, investigation?: { id: string, caseNumber: string, title: string } | null, warnings: Array<{ location?: string | null, message: string }> };

export type ImportFileMutationVariables = Exact<{
  input: ImportFileInput;
}>;


export type ImportFileMutation = { importFile: { format: string, dryRun: boolean, entitiesCreated: number, entitiesUpdated: number, relationsCreated: number, relationsUpdated: number, timelineEventsCreated: number, timelineEventsUpdated: number, evidenceCreated: number, evidenceUpdated: number, knowledgeCreated: number, knowledgeUpdated: number, unchanged: number, investigationCreated: boolean, investigation?: { id: string, caseNumber: string, title: string } | null, warnings: Array<{ location?: string | null, message: string }> } };

export type CreateInvestigationFromFileMutationVariables = Exact<{
  input: CreateInvestigationFromFileInput;
}>;


export type CreateInvestigationFromFileMutation = { createInvestigationFromFile: { format: string, dryRun: boolean, entitiesCreated: number, entitiesUpdated: number, relationsCreated: number, relationsUpdated: number, timelineEventsCreated: number, timelineEventsUpdated: number, evidenceCreated: number, evidenceUpdated: number, knowledgeCreated: number, knowledgeUpdated: number, unchanged: number, investigationCreated: boolean, investigation?: { id: string, caseNumber: string, title: string } | null, warnings: Array<{ location?: string | null, message: string }> } };

export type ExportInvestigationQueryVariables = Exact<{
  id: Scalars['ID']['input'];
  format: ExportFormat;
  maxTlp?: InputMaybe<Tlp>;
}>;


export type ExportInvestigationQuery = { exportInvestigation: { filename: string, mediaType: string, content: string, tlp: Tlp, textWithheld: boolean } };

export type ImportProgressSubscriptionVariables = Exact<{
  importId: Scalars['ID']['input'];
}>;


export type ImportProgressSubscription = { importProgress: { stage: ImportStage, done: number, total: number } };

export type ListAuditEntriesQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<AuditFilter>;
  orderBy?: InputMaybe<AuditEntryOrder>;
}>;


export type ListAuditEntriesQuery = { auditLog: { totalCount: number, nodes: Array<{ seq: number, at: string, operation: AuditOperation, via?: string | null, success: boolean, resourceType: string, resourceId?: string | null, fields: Array<string>, hash: string, user?: { id: string, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type VerifyAuditLogQueryVariables = Exact<{
  checkpoint?: InputMaybe<Scalars['String']['input']>;
}>;


export type VerifyAuditLogQuery = { verifyAuditLog: { intact: boolean, entries: number, firstBrokenSeq?: number | null, fault?: AuditFault | null, checkpoint?: string | null } };

export type SeedMutationVariables = Exact<{
  input: SeedInput;
}>;


export type SeedMutation = { seed: Array<{ name: string, inserted: number, merged: number, skipped: number }> };

export type ListSeedSetsQueryVariables = Exact<{ [key: string]: never; }>;


export type ListSeedSetsQuery = { seedSets: Array<{ name: string, environments: Array<string>, dependsOn: Array<string>, description: string }> };

export type ExportAuditLogQueryVariables = Exact<{
  filter?: InputMaybe<AuditFilter>;
  after?: InputMaybe<Scalars['Int']['input']>;
}>;


export type ExportAuditLogQuery = { exportAuditLog: { content: string, next?: number | null, checkpoint: string } };

export type ExportUserDataQueryVariables = Exact<{
  userId: Scalars['ID']['input'];
}>;


export type ExportUserDataQuery = { exportUserData: unknown };

export type EraseUserMutationVariables = Exact<{
  userId: Scalars['ID']['input'];
  dryRun?: InputMaybe<Scalars['Boolean']['input']>;
}>;


export type EraseUserMutation = { eraseUser: { status: ErasureStatus, steps: Array<{ name: string, affected: number }>, legalHolds: Array<{ id: string }> } };

export type ListJobsQueryVariables = Exact<{ [key: string]: never; }>;


export type ListJobsQuery = { jobs: Array<{ name: JobName, schedule?: string | null, nextRunAt?: string | null, running: boolean, finishedAt?: string | null, failure?: string | null }> };

export type RunJobMutationVariables = Exact<{
  name: JobName;
}>;


export type RunJobMutation = { runJob: { failure?: string | null, counts: Array<{ name: string, affected: number }> } };

export type RotateMasterKeyMutationVariables = Exact<{ [key: string]: never; }>;


export type RotateMasterKeyMutation = { rotateMasterKey: number };

export type RotateDataKeyMutationVariables = Exact<{ [key: string]: never; }>;


export type RotateDataKeyMutation = { rotateDataKey: { version: number, resealed: number } };

export type RecordVerifiedBackupMutationVariables = Exact<{
  input: RecordVerifiedBackupInput;
}>;


export type RecordVerifiedBackupMutation = { recordVerifiedBackup: string };

export type ReindexMutationVariables = Exact<{
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ReindexMutation = { reindex: { done: number, total: number, cursor?: string | null } };

export type InvestigationFieldsFragment = { id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, lead?: { id: string, name: string } | null };

export type ListInvestigationsQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<InvestigationFilter>;
  orderBy?: InputMaybe<InvestigationOrder>;
}>;


export type ListInvestigationsQuery = { investigations: { totalCount: number, nodes: Array<{ id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, lead?: { id: string, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type CountInvestigationsQueryVariables = Exact<{
  search?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<InvestigationFilter>;
}>;


export type CountInvestigationsQuery = { investigations: { totalCount: number, facets: { status: Array<{ value?: string | null, count: number }>, severity: Array<{ value?: string | null, count: number }>, tlp: Array<{ value?: string | null, count: number }>, tags: Array<{ value?: string | null, count: number }> } } };

export type GetInvestigationQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type GetInvestigationQuery = { investigation?: { resolution?: string | null, id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, members: Array<{ id: string, name: string }>, lead?: { id: string, name: string } | null } | null };

export type ChangeCursorQueryVariables = Exact<{ [key: string]: never; }>;


export type ChangeCursorQuery = { changeCursor: string };

export type CreateInvestigationMutationVariables = Exact<{
  input: CreateInvestigationInput;
}>;


export type CreateInvestigationMutation = { createInvestigation: { id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, lead?: { id: string, name: string } | null } };

export type UpdateInvestigationMutationVariables = Exact<{
  input: UpdateInvestigationInput;
}>;


export type UpdateInvestigationMutation = { updateInvestigation: { id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, lead?: { id: string, name: string } | null } };

export type CloseInvestigationMutationVariables = Exact<{
  input: CloseInvestigationInput;
}>;


export type CloseInvestigationMutation = { closeInvestigation: { id: string, caseNumber: string, title: string, summary?: string | null, status: InvestigationStatus, severity: Severity, tlp: Tlp, tags: Array<string>, disposition?: Disposition | null, version: number, createdAt: string, updatedAt: string, lead?: { id: string, name: string } | null } };

export type AddMemberMutationVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
}>;


export type AddMemberMutation = { addMember: { id: string, members: Array<{ id: string, name: string }> } };

export type RemoveMemberMutationVariables = Exact<{
  investigationId: Scalars['ID']['input'];
  userId: Scalars['ID']['input'];
}>;


export type RemoveMemberMutation = { removeMember: { id: string, members: Array<{ id: string, name: string }> } };

export type ChangesSubscriptionVariables = Exact<{
  investigationId?: InputMaybe<Scalars['ID']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ChangesSubscription = { changes: { cursor: string, action: ChangeAction, resourceType: string, resourceId: string, at: string, investigation?: { id: string, caseNumber: string, title: string, status: InvestigationStatus, severity: Severity } | null } };

export type PageFieldsFragment = { hasNextPage: boolean, endCursor?: string | null };

export type FacetFieldsFragment = { value?: string | null, count: number };

export type KnowledgeFieldsFragment = { id: string, type: KnowledgeType, status: KnowledgeStatus, title?: string | null, content?: string | null, source?: string | null, confidence: number, tags: Array<string>, tlp: Tlp, origin: Origin, readsAsInstruction?: boolean | null, accessCount: number, updatedAt: string, author?: { id: string, name: string } | null };

export type RecallQueryVariables = Exact<{
  input: RecallInput;
}>;


export type RecallQuery = { recall: { degraded: Array<string>, hits: Array<{ id: string, kind: RecallKind, title?: string | null, text: string, source?: string | null, at: string, tlp: Tlp, investigationId?: string | null, score: number, relevance: number, recency: number, importance: number }> } };

export type ContextQueryVariables = Exact<{
  input: ContextInput;
}>;


export type ContextQuery = { context: { text: string, instructions: string, tokens: number, degraded: Array<string>, sections: Array<{ name: string, tokens: number }>, citations: Array<{ number: number, resourceType: string, resourceId: string, tlp: Tlp }> } };

export type ListKnowledgeQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  filter?: InputMaybe<KnowledgeFilter>;
}>;


export type ListKnowledgeQuery = { knowledgeEntries: { totalCount: number, nodes: Array<{ id: string, type: KnowledgeType, status: KnowledgeStatus, title?: string | null, content?: string | null, source?: string | null, confidence: number, tags: Array<string>, tlp: Tlp, origin: Origin, readsAsInstruction?: boolean | null, accessCount: number, updatedAt: string, author?: { id: string, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type ListProposedKnowledgeQueryVariables = Exact<{
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListProposedKnowledgeQuery = { knowledgeReviewQueue: { totalCount: number, nodes: Array<{ id: string, type: KnowledgeType, status: KnowledgeStatus, title?: string | null, content?: string | null, source?: string | null, confidence: number, tags: Array<string>, tlp: Tlp, origin: Origin, readsAsInstruction?: boolean | null, accessCount: number, updatedAt: string, author?: { id: string, name: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type AddKnowledgeMutationVariables = Exact<{
  entries: Array<KnowledgeInput> | KnowledgeInput;
}>;


export type AddKnowledgeMutation = { addKnowledge: Array<{ id: string }> };

export type DeleteKnowledgeMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type DeleteKnowledgeMutation = { deleteKnowledge: string };

export type ApproveKnowledgeMutationVariables = Exact<{
  input: ReviewKnowledgeInput;
}>;


export type ApproveKnowledgeMutation = { approveKnowledge: { id: string, status: KnowledgeStatus } };

export type RejectKnowledgeMutationVariables = Exact<{
  input: ReviewKnowledgeInput;
}>;


export type RejectKnowledgeMutation = { rejectKnowledge: { id: string, status: KnowledgeStatus } };

export type RememberMutationVariables = Exact<{
  input: RememberInput;
}>;


export type RememberMutation = { remember: { id: string, content?: string | null, importance: number } };

export type CitationFieldsFragment = { number?: number | null, resourceType: string, resourceId: string, investigationId?: string | null, excerpt?: string | null };

export type RunFieldsFragment = { id: string, status: RunStatus, question: string, answer?: string | null, error?: string | null, model: string, createdAt: string, citations: Array<{ number?: number | null, resourceType: string, resourceId: string, investigationId?: string | null, excerpt?: string | null }>, pendingApproval?: { callId: string, tool: string, arguments?: unknown | null, expiresAt: string } | null };

export type GetRunQueryVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type GetRunQuery = { run?: { id: string, status: RunStatus, question: string, answer?: string | null, error?: string | null, model: string, createdAt: string, citations: Array<{ number?: number | null, resourceType: string, resourceId: string, investigationId?: string | null, excerpt?: string | null }>, pendingApproval?: { callId: string, tool: string, arguments?: unknown | null, expiresAt: string } | null } | null };

export type ListRunsQueryVariables = Exact<{
  sessionId?: InputMaybe<Scalars['ID']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  after?: InputMaybe<Scalars['String']['input']>;
}>;


export type ListRunsQuery = { runs: { totalCount: number, nodes: Array<{ id: string, status: RunStatus, question: string, answer?: string | null, error?: string | null, model: string, createdAt: string, citations: Array<{ number?: number | null, resourceType: string, resourceId: string, investigationId?: string | null, excerpt?: string | null }>, pendingApproval?: { callId: string, tool: string, arguments?: unknown | null, expiresAt: string } | null }>, pageInfo: { hasNextPage: boolean, endCursor?: string | null } } };

export type UsageQueryVariables = Exact<{
  groupBy?: InputMaybe<Array<UsageGrouping> | UsageGrouping>;
  from?: InputMaybe<Scalars['DateTime']['input']>;
  to?: InputMaybe<Scalars['DateTime']['input']>;
}>;


export type UsageQuery = { usage: Array<{ model?: string | null, calls: number, inputTokens: number, outputTokens: number, cost?: number | null, user?: { id: string, name: string } | null, investigation?: { id: string, caseNumber: string } | null }> };

export type StartRunMutationVariables = Exact<{
  input: AskInput;
}>;


export type StartRunMutation = { ask: { id: string, status: RunStatus } };

export type CancelRunMutationVariables = Exact<{
  id: Scalars['ID']['input'];
}>;


export type CancelRunMutation = { cancelRun: { id: string, status: RunStatus } };

export type ApproveToolCallMutationVariables = Exact<{
  input: ToolCallInput;
}>;


export type ApproveToolCallMutation = { approveToolCall: { id: string, status: RunStatus } };

export type DenyToolCallMutationVariables = Exact<{
  input: ToolCallInput;
}>;


export type DenyToolCallMutation = { denyToolCall: { id: string, status: RunStatus } };

export type RunEventsSubscriptionVariables = Exact<{
  runId: Scalars['ID']['input'];
  after?: InputMaybe<Scalars['Int']['input']>;
  visibility?: InputMaybe<Visibility>;
}>;


export type RunEventsSubscription = { runEvents:
    | { __typename: 'ApprovalDecided', tool: string, callId: string, approved: boolean, runId: string, seq: number, at: string }
    | { __typename: 'ApprovalRequested', tool: string, callId: string, arguments?: unknown | null, expiresAt: string, runId: string, seq: number, at: string }
    | { __typename: 'ContextAssembled', tokens: number, maxTokens: number, degraded: Array<string>, runId: string, seq: number, at: string, sections: Array<{ name: string, tokens: number }> }
    | { __typename: 'InstructionFlagged', resourceType: string, resourceId: string, runId: string, seq: number, at: string }
    | { __typename: 'McpConnected', server: string, runId: string, seq: number, at: string }
    | { __typename: 'McpDisconnected', server: string, expected: boolean, runId: string, seq: number, at: string }
    | { __typename: 'McpLog', server: string, level: string, detail?: string | null, runId: string, seq: number, at: string }
    | { __typename: 'McpProgress', server: string, callId: string, progress: number, total?: number | null, detail?: string | null, runId: string, seq: number, at: string }
    | { __typename: 'ModelCallEnded', model: string, step: number, inputTokens: number, outputTokens: number, latencyMs: number, cost?: number | null, runId: string, seq: number, at: string }
    | { __typename: 'ModelCallFailed', model: string, step: number, message: string, willRetry: boolean, runId: string, seq: number, at: string }
    | { __typename: 'ModelCallStarted', model: string, step: number, runId: string, seq: number, at: string }
    | { __typename: 'RunCancelled', runId: string, seq: number, at: string }
    | { __typename: 'RunCompleted', toolsCalled: number, truncated: boolean, runId: string, seq: number, at: string, citations: Array<{ number?: number | null, resourceType: string, resourceId: string, investigationId?: string | null, excerpt?: string | null }>, usage: { inputTokens: number, outputTokens: number, cost?: number | null } }
    | { __typename: 'RunFailed', code: string, message: string, runId: string, seq: number, at: string }
    | { __typename: 'RunStarted', model: string, extractive: boolean, runId: string, seq: number, at: string }
    | { __typename: 'StreamGap', after: number, runId: string, seq: number, at: string }
    | { __typename: 'Token', text: string, runId: string, seq: number, at: string }
    | { __typename: 'ToolEnded', tool: string, callId: string, latencyMs: number, result?: unknown | null, preview?: string | null, runId: string, seq: number, at: string }
    | { __typename: 'ToolFailed', tool: string, callId: string, message: string, runId: string, seq: number, at: string }
    | { __typename: 'ToolStarted', tool: string, callId: string, arguments?: unknown | null, runId: string, seq: number, at: string }
    | { __typename: 'WorkflowNodeEnded', workflow: string, node: string, latencyMs: number, result?: unknown | null, runId: string, seq: number, at: string }
    | { __typename: 'WorkflowNodeFailed', workflow: string, node: string, message: string, runId: string, seq: number, at: string }
    | { __typename: 'WorkflowNodeStarted', workflow: string, node: string, runId: string, seq: number, at: string }
   };

export type LifecycleEventsSubscriptionVariables = Exact<{
  investigationId?: InputMaybe<Scalars['ID']['input']>;
}>;


export type LifecycleEventsSubscription = { lifecycleEvents: { runId: string, seq: number, at: string, type: LifecycleEventType, userId: string, investigationId?: string | null, model?: string | null, tool?: string | null, node?: string | null, latencyMs?: number | null, inputTokens?: number | null, outputTokens?: number | null, cost?: number | null, code?: string | null } };

export const UserFieldsFragmentDoc = `
    fragment UserFields on User {
  id
  name
  email
  role
  clearance
  disabled
}
    `;
export const TimelineEventFieldsFragmentDoc = `
    fragment TimelineEventFields on TimelineEvent {
  id
  occurredAt
  type
  confidence
  description
  tlp
  origin
}
    `;
export const EntityFieldsFragmentDoc = `
    fragment EntityFields on Entity {
  id
  type
  value
  threatScore
  tlp
}
    `;
export const EvidenceFieldsFragmentDoc = `
    fragment EvidenceFields on Evidence {
  id
  type
  source
  content
  sha256
  readsAsInstruction
  tlp
  createdAt
}
    `;
export const HypothesisFieldsFragmentDoc = `
    fragment HypothesisFields on Hypothesis {
  id
  statement
  status
  confidence
  tlp
  origin
  supportingEvidence {
    id
    source
    type
  }
  refutingEvidence {
    id
    source
    type
  }
}
    `;
export const SessionFieldsFragmentDoc = `
    fragment SessionFields on Session {
  id
  title
  status
  lastActiveAt
}
    `;
export const ImportReportFieldsFragmentDoc = `
    fragment ImportReportFields on ImportReport {
  format
  dryRun
  entitiesCreated
  entitiesUpdated
  relationsCreated
  relationsUpdated
  timelineEventsCreated
  timelineEventsUpdated
  evidenceCreated
  evidenceUpdated
  knowledgeCreated
  knowledgeUpdated
  unchanged
  investigationCreated
  investigation {
    id
    caseNumber
    title
  }
  warnings {
    location
    message
  }
}
    `;
export const InvestigationFieldsFragmentDoc = `
    fragment InvestigationFields on Investigation {
  id
  caseNumber
  title
  summary
  status
  severity
  tlp
  tags
  disposition
  version
  createdAt
  updatedAt
  lead {
    id
    name
  }
}
    `;
export const PageFieldsFragmentDoc = `
    fragment PageFields on PageInfo {
  hasNextPage
  endCursor
}
    `;
export const FacetFieldsFragmentDoc = `
    fragment FacetFields on FacetCount {
  value
  count
}
    `;
export const KnowledgeFieldsFragmentDoc = `
    fragment KnowledgeFields on Knowledge {
  id
  type
  status
  title
  content
  source
  confidence
  tags
  tlp
  origin
  readsAsInstruction
  accessCount
  updatedAt
  author {
    id
    name
  }
}
    `;
export const CitationFieldsFragmentDoc = `
    fragment CitationFields on RunSource {
  number
  resourceType
  resourceId
  investigationId
  excerpt
}
    `;
export const RunFieldsFragmentDoc = `
    fragment RunFields on Run {
  id
  status
  question
  answer
  error
  model
  createdAt
  citations {
    ...CitationFields
  }
  pendingApproval {
    callId
    tool
    arguments
    expiresAt
  }
}
    ${CitationFieldsFragmentDoc}`;
export const MeDocument = `
    query me {
  me {
    ...UserFields
    tenant {
      id
      slug
      name
    }
  }
  myPermissions
}
    ${UserFieldsFragmentDoc}`;
export const StatusDocument = `
    query status {
  status {
    semanticSearch
    embeddingModel
    indexLag
  }
}
    `;
export const ListUsersDocument = `
    query listUsers($first: Int, $after: String, $search: String) {
  users(first: $first, after: $after, search: $search) {
    nodes {
      ...UserFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${UserFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const CreateTenantDocument = `
    mutation createTenant($input: CreateTenantInput!) {
  createTenant(input: $input) {
    tenant {
      id
      slug
    }
    adminKey
  }
}
    `;
export const CreateUserDocument = `
    mutation createUser($input: CreateUserInput!) {
  createUser(input: $input) {
    ...UserFields
  }
}
    ${UserFieldsFragmentDoc}`;
export const UpdateUserDocument = `
    mutation updateUser($input: UpdateUserInput!) {
  updateUser(input: $input) {
    ...UserFields
  }
}
    ${UserFieldsFragmentDoc}`;
export const CreateApiKeyDocument = `
    mutation createApiKey($input: CreateApiKeyInput!) {
  createApiKey(input: $input) {
    id
    secret
  }
}
    `;
export const RevokeApiKeyDocument = `
    mutation revokeApiKey($id: ID!) {
  revokeApiKey(id: $id)
}
    `;
export const ListApiKeysDocument = `
    query listApiKeys($first: Int, $after: String) {
  apiKeys(first: $first, after: $after) {
    nodes {
      id
      name
      user {
        id
        email
      }
      permissions
      expiresAt
      lastUsedAt
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${PageFieldsFragmentDoc}`;
export const ListTenantsDocument = `
    query listTenants($first: Int, $after: String) {
  tenants(first: $first, after: $after) {
    nodes {
      id
      slug
      name
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${PageFieldsFragmentDoc}`;
export const DeleteTenantDocument = `
    mutation deleteTenant($id: ID!, $slug: String!) {
  deleteTenant(id: $id, slug: $slug)
}
    `;
export const ListTimelineDocument = `
    query listTimeline($investigationId: ID!, $first: Int, $after: String, $search: String) {
  investigation(id: $investigationId) {
    timeline(first: $first, after: $after, search: $search) {
      nodes {
        ...TimelineEventFields
      }
      pageInfo {
        ...PageFields
      }
      totalCount
    }
  }
}
    ${TimelineEventFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const ListEntitiesDocument = `
    query listEntities($investigationId: ID!, $first: Int, $after: String, $filter: EntityFilter, $orderBy: EntityOrder) {
  investigation(id: $investigationId) {
    entities(first: $first, after: $after, filter: $filter, orderBy: $orderBy) {
      nodes {
        ...EntityFields
      }
      pageInfo {
        ...PageFields
      }
      totalCount
    }
  }
}
    ${EntityFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const ListEvidenceDocument = `
    query listEvidence($investigationId: ID!, $first: Int, $after: String, $search: String) {
  investigation(id: $investigationId) {
    evidence(first: $first, after: $after, search: $search) {
      nodes {
        ...EvidenceFields
      }
      pageInfo {
        ...PageFields
      }
      totalCount
    }
  }
}
    ${EvidenceFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const ListHypothesesDocument = `
    query listHypotheses($investigationId: ID!, $first: Int, $after: String) {
  investigation(id: $investigationId) {
    hypotheses(first: $first, after: $after) {
      nodes {
        ...HypothesisFields
      }
      pageInfo {
        ...PageFields
      }
      totalCount
    }
  }
}
    ${HypothesisFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const GetGraphDocument = `
    query getGraph($investigationId: ID!, $limit: Int) {
  caseGraph(investigationId: $investigationId, limit: $limit) {
    nodes {
      ...EntityFields
    }
    edges {
      id
      type
      fromId
      toId
    }
    truncated
  }
}
    ${EntityFieldsFragmentDoc}`;
export const FindEntitiesDocument = `
    query findEntities($value: String!, $type: EntityType) {
  findEntities(value: $value, type: $type) {
    ...EntityFields
    investigation {
      id
      caseNumber
      title
    }
  }
}
    ${EntityFieldsFragmentDoc}`;
export const GetRecordDocument = `
    query getRecord($resourceType: String!, $id: ID!) {
  record(resourceType: $resourceType, id: $id) {
    __typename
    id
    tlp
    origin
    createdAt
    author {
      id
      name
    }
    ... on Investigation {
      text: summary
    }
    ... on TimelineEvent {
      text: description
    }
    ... on Entity {
      text: value
    }
    ... on Fact {
      text: statement
    }
    ... on Evidence {
      source
      text: content
    }
    ... on Hypothesis {
      text: statement
    }
    ... on Action {
      text: description
      detail: outcome
    }
    ... on Decision {
      text: statement
      detail: rationale
    }
    ... on Knowledge {
      source
      detail: title
      text: content
    }
    ... on Episode {
      text: lesson
    }
    ... on Memory {
      text: content
    }
    ... on Message {
      text: content
    }
  }
}
    `;
export const AddTimelineEventDocument = `
    mutation addTimelineEvent($input: AddTimelineEventInput!) {
  addTimelineEvent(input: $input) {
    ...TimelineEventFields
  }
}
    ${TimelineEventFieldsFragmentDoc}`;
export const UpsertEntityDocument = `
    mutation upsertEntity($input: UpsertEntityInput!) {
  upsertEntity(input: $input) {
    ...EntityFields
  }
}
    ${EntityFieldsFragmentDoc}`;
export const AddEvidenceDocument = `
    mutation addEvidence($input: AddEvidenceInput!) {
  addEvidence(input: $input) {
    ...EvidenceFields
  }
}
    ${EvidenceFieldsFragmentDoc}`;
export const AddHypothesisDocument = `
    mutation addHypothesis($input: AddHypothesisInput!) {
  addHypothesis(input: $input) {
    ...HypothesisFields
  }
}
    ${HypothesisFieldsFragmentDoc}`;
export const UpdateHypothesisDocument = `
    mutation updateHypothesis($input: UpdateHypothesisInput!) {
  updateHypothesis(input: $input) {
    ...HypothesisFields
  }
}
    ${HypothesisFieldsFragmentDoc}`;
export const AddActionDocument = `
    mutation addAction($input: AddActionInput!) {
  addAction(input: $input) {
    id
    description
    status
    outcome
  }
}
    `;
export const AddDecisionDocument = `
    mutation addDecision($input: AddDecisionInput!) {
  addDecision(input: $input) {
    id
    statement
    rationale
  }
}
    `;
export const ListSessionsDocument = `
    query listSessions($first: Int, $after: String, $investigationId: ID, $status: [SessionStatus!]) {
  sessions(
    first: $first
    after: $after
    investigationId: $investigationId
    status: $status
  ) {
    nodes {
      ...SessionFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${SessionFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const ListMessagesDocument = `
    query listMessages($sessionId: ID!, $first: Int, $after: String) {
  session(id: $sessionId) {
    messages(first: $first, after: $after) {
      nodes {
        id
        role
        name
        content
        createdAt
      }
      pageInfo {
        ...PageFields
      }
      totalCount
    }
  }
}
    ${PageFieldsFragmentDoc}`;
export const StartSessionDocument = `
    mutation startSession($input: StartSessionInput!) {
  startSession(input: $input) {
    ...SessionFields
  }
}
    ${SessionFieldsFragmentDoc}`;
export const EndSessionDocument = `
    mutation endSession($id: ID!) {
  endSession(id: $id) {
    ...SessionFields
  }
}
    ${SessionFieldsFragmentDoc}`;
export const AppendMessagesDocument = `
    mutation appendMessages($input: AppendMessagesInput!) {
  appendMessages(input: $input) {
    id
  }
}
    `;
export const ImportFileDocument = `
    mutation importFile($input: ImportFileInput!) {
  importFile(input: $input) {
    ...ImportReportFields
  }
}
    ${ImportReportFieldsFragmentDoc}`;
export const CreateInvestigationFromFileDocument = `
    mutation createInvestigationFromFile($input: CreateInvestigationFromFileInput!) {
  createInvestigationFromFile(input: $input) {
    ...ImportReportFields
  }
}
    ${ImportReportFieldsFragmentDoc}`;
export const ExportInvestigationDocument = `
    query exportInvestigation($id: ID!, $format: ExportFormat!, $maxTlp: Tlp) {
  exportInvestigation(id: $id, format: $format, maxTlp: $maxTlp) {
    filename
    mediaType
    content
    tlp
    textWithheld
  }
}
    `;
export const ImportProgressDocument = `
    subscription importProgress($importId: ID!) {
  importProgress(importId: $importId) {
    stage
    done
    total
  }
}
    `;
export const ListAuditEntriesDocument = `
    query listAuditEntries($first: Int, $after: String, $filter: AuditFilter, $orderBy: AuditEntryOrder) {
  auditLog(first: $first, after: $after, filter: $filter, orderBy: $orderBy) {
    nodes {
      seq
      at
      operation
      via
      success
      resourceType
      resourceId
      fields
      hash
      user {
        id
        name
      }
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${PageFieldsFragmentDoc}`;
export const VerifyAuditLogDocument = `
    query verifyAuditLog($checkpoint: String) {
  verifyAuditLog(checkpoint: $checkpoint) {
    intact
    entries
    firstBrokenSeq
    fault
    checkpoint
  }
}
    `;
export const SeedDocument = `
    mutation seed($input: SeedInput!) {
  seed(input: $input) {
    name
    inserted
    merged
    skipped
  }
}
    `;
export const ListSeedSetsDocument = `
    query listSeedSets {
  seedSets {
    name
    environments
    dependsOn
    description
  }
}
    `;
export const ExportAuditLogDocument = `
    query exportAuditLog($filter: AuditFilter, $after: Int) {
  exportAuditLog(filter: $filter, after: $after) {
    content
    next
    checkpoint
  }
}
    `;
export const ExportUserDataDocument = `
    query exportUserData($userId: ID!) {
  exportUserData(userId: $userId)
}
    `;
export const EraseUserDocument = `
    mutation eraseUser($userId: ID!, $dryRun: Boolean) {
  eraseUser(userId: $userId, dryRun: $dryRun) {
    status
    steps {
      name
      affected
    }
    legalHolds {
      id
    }
  }
}
    `;
export const ListJobsDocument = `
    query listJobs {
  jobs {
    name
    schedule
    nextRunAt
    running
    finishedAt
    failure
  }
}
    `;
export const RunJobDocument = `
    mutation runJob($name: JobName!) {
  runJob(name: $name) {
    failure
    counts {
      name
      affected
    }
  }
}
    `;
export const RotateMasterKeyDocument = `
    mutation rotateMasterKey {
  rotateMasterKey
}
    `;
export const RotateDataKeyDocument = `
    mutation rotateDataKey {
  rotateDataKey {
    version
    resealed
  }
}
    `;
export const RecordVerifiedBackupDocument = `
    mutation recordVerifiedBackup($input: RecordVerifiedBackupInput!) {
  recordVerifiedBackup(input: $input)
}
    `;
export const ReindexDocument = `
    mutation reindex($after: String) {
  reindex(after: $after) {
    done
    total
    cursor
  }
}
    `;
export const ListInvestigationsDocument = `
    query listInvestigations($first: Int, $after: String, $search: String, $filter: InvestigationFilter, $orderBy: InvestigationOrder) {
  investigations(
    first: $first
    after: $after
    search: $search
    filter: $filter
    orderBy: $orderBy
  ) {
    nodes {
      ...InvestigationFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${InvestigationFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const CountInvestigationsDocument = `
    query countInvestigations($search: String, $filter: InvestigationFilter) {
  investigations(first: 0, search: $search, filter: $filter) {
    totalCount
    facets {
      status {
        ...FacetFields
      }
      severity {
        ...FacetFields
      }
      tlp {
        ...FacetFields
      }
      tags {
        ...FacetFields
      }
    }
  }
}
    ${FacetFieldsFragmentDoc}`;
export const GetInvestigationDocument = `
    query getInvestigation($id: ID!) {
  investigation(id: $id) {
    ...InvestigationFields
    resolution
    members {
      id
      name
    }
  }
}
    ${InvestigationFieldsFragmentDoc}`;
export const ChangeCursorDocument = `
    query changeCursor {
  changeCursor
}
    `;
export const CreateInvestigationDocument = `
    mutation createInvestigation($input: CreateInvestigationInput!) {
  createInvestigation(input: $input) {
    ...InvestigationFields
  }
}
    ${InvestigationFieldsFragmentDoc}`;
export const UpdateInvestigationDocument = `
    mutation updateInvestigation($input: UpdateInvestigationInput!) {
  updateInvestigation(input: $input) {
    ...InvestigationFields
  }
}
    ${InvestigationFieldsFragmentDoc}`;
export const CloseInvestigationDocument = `
    mutation closeInvestigation($input: CloseInvestigationInput!) {
  closeInvestigation(input: $input) {
    ...InvestigationFields
  }
}
    ${InvestigationFieldsFragmentDoc}`;
export const AddMemberDocument = `
    mutation addMember($investigationId: ID!, $userId: ID!) {
  addMember(investigationId: $investigationId, userId: $userId) {
    id
    members {
      id
      name
    }
  }
}
    `;
export const RemoveMemberDocument = `
    mutation removeMember($investigationId: ID!, $userId: ID!) {
  removeMember(investigationId: $investigationId, userId: $userId) {
    id
    members {
      id
      name
    }
  }
}
    `;
export const ChangesDocument = `
    subscription changes($investigationId: ID, $after: String) {
  changes(investigationId: $investigationId, after: $after) {
    cursor
    action
    resourceType
    resourceId
    at
    investigation {
      id
      caseNumber
      title
      status
      severity
    }
  }
}
    `;
export const RecallDocument = `
    query recall($input: RecallInput!) {
  recall(input: $input) {
    degraded
    hits {
      id
      kind
      title
      text
      source
      at
      tlp
      investigationId
      score
      relevance
      recency
      importance
    }
  }
}
    `;
export const ContextDocument = `
    query context($input: ContextInput!) {
  context(input: $input) {
    text
    instructions
    tokens
    degraded
    sections {
      name
      tokens
    }
    citations {
      number
      resourceType
      resourceId
      tlp
    }
  }
}
    `;
export const ListKnowledgeDocument = `
    query listKnowledge($first: Int, $after: String, $search: String, $filter: KnowledgeFilter) {
  knowledgeEntries(first: $first, after: $after, search: $search, filter: $filter) {
    nodes {
      ...KnowledgeFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${KnowledgeFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const ListProposedKnowledgeDocument = `
    query listProposedKnowledge($first: Int, $after: String) {
  knowledgeReviewQueue(first: $first, after: $after) {
    nodes {
      ...KnowledgeFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${KnowledgeFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const AddKnowledgeDocument = `
    mutation addKnowledge($entries: [KnowledgeInput!]!) {
  addKnowledge(entries: $entries) {
    id
  }
}
    `;
export const DeleteKnowledgeDocument = `
    mutation deleteKnowledge($id: ID!) {
  deleteKnowledge(id: $id)
}
    `;
export const ApproveKnowledgeDocument = `
    mutation approveKnowledge($input: ReviewKnowledgeInput!) {
  approveKnowledge(input: $input) {
    id
    status
  }
}
    `;
export const RejectKnowledgeDocument = `
    mutation rejectKnowledge($input: ReviewKnowledgeInput!) {
  rejectKnowledge(input: $input) {
    id
    status
  }
}
    `;
export const RememberDocument = `
    mutation remember($input: RememberInput!) {
  remember(input: $input) {
    id
    content
    importance
  }
}
    `;
export const GetRunDocument = `
    query getRun($id: ID!) {
  run(id: $id) {
    ...RunFields
  }
}
    ${RunFieldsFragmentDoc}`;
export const ListRunsDocument = `
    query listRuns($sessionId: ID, $first: Int, $after: String) {
  runs(sessionId: $sessionId, first: $first, after: $after) {
    nodes {
      ...RunFields
    }
    pageInfo {
      ...PageFields
    }
    totalCount
  }
}
    ${RunFieldsFragmentDoc}
${PageFieldsFragmentDoc}`;
export const UsageDocument = `
    query usage($groupBy: [UsageGrouping!], $from: DateTime, $to: DateTime) {
  usage(groupBy: $groupBy, from: $from, to: $to) {
    model
    user {
      id
      name
    }
    investigation {
      id
      caseNumber
    }
    calls
    inputTokens
    outputTokens
    cost
  }
}
    `;
export const StartRunDocument = `
    mutation startRun($input: AskInput!) {
  ask(input: $input) {
    id
    status
  }
}
    `;
export const CancelRunDocument = `
    mutation cancelRun($id: ID!) {
  cancelRun(id: $id) {
    id
    status
  }
}
    `;
export const ApproveToolCallDocument = `
    mutation approveToolCall($input: ToolCallInput!) {
  approveToolCall(input: $input) {
    id
    status
  }
}
    `;
export const DenyToolCallDocument = `
    mutation denyToolCall($input: ToolCallInput!) {
  denyToolCall(input: $input) {
    id
    status
  }
}
    `;
export const RunEventsDocument = `
    subscription runEvents($runId: ID!, $after: Int, $visibility: Visibility = STANDARD) {
  runEvents(runId: $runId, after: $after, visibility: $visibility) {
    __typename
    runId
    seq
    at
    ... on RunStarted {
      model
      extractive
    }
    ... on ContextAssembled {
      tokens
      maxTokens
      degraded
      sections {
        name
        tokens
      }
    }
    ... on InstructionFlagged {
      resourceType
      resourceId
    }
    ... on ModelCallStarted {
      model
      step
    }
    ... on ModelCallEnded {
      model
      step
      inputTokens
      outputTokens
      latencyMs
      cost
    }
    ... on ModelCallFailed {
      model
      step
      message
      willRetry
    }
    ... on Token {
      text
    }
    ... on ToolStarted {
      tool
      callId
      arguments
    }
    ... on ToolEnded {
      tool
      callId
      latencyMs
      result
      preview
    }
    ... on ToolFailed {
      tool
      callId
      message
    }
    ... on ApprovalRequested {
      tool
      callId
      arguments
      expiresAt
    }
    ... on ApprovalDecided {
      tool
      callId
      approved
    }
    ... on McpConnected {
      server
    }
    ... on McpDisconnected {
      server
      expected
    }
    ... on McpProgress {
      server
      callId
      progress
      total
      detail
    }
    ... on McpLog {
      server
      level
      detail
    }
    ... on WorkflowNodeStarted {
      workflow
      node
    }
    ... on WorkflowNodeEnded {
      workflow
      node
      latencyMs
      result
    }
    ... on WorkflowNodeFailed {
      workflow
      node
      message
    }
    ... on StreamGap {
      after
    }
    ... on RunCompleted {
      toolsCalled
      truncated
      citations {
        ...CitationFields
      }
      usage {
        inputTokens
        outputTokens
        cost
      }
    }
    ... on RunFailed {
      code
      message
    }
  }
}
    ${CitationFieldsFragmentDoc}`;
export const LifecycleEventsDocument = `
    subscription lifecycleEvents($investigationId: ID) {
  lifecycleEvents(investigationId: $investigationId) {
    runId
    seq
    at
    type
    userId
    investigationId
    model
    tool
    node
    latencyMs
    inputTokens
    outputTokens
    cost
    code
  }
}
    `;
export type Requester<C = {}> = <R, V>(doc: string, vars?: V, options?: C) => Promise<R> | AsyncIterable<R>
export function getSdk<C>(requester: Requester<C>) {
  return {
    me(variables?: MeQueryVariables, options?: C): Promise<MeQuery> {
      return requester<MeQuery, MeQueryVariables>(MeDocument, variables, options) as Promise<MeQuery>;
    },
    status(variables?: StatusQueryVariables, options?: C): Promise<StatusQuery> {
      return requester<StatusQuery, StatusQueryVariables>(StatusDocument, variables, options) as Promise<StatusQuery>;
    },
    listUsers(variables?: ListUsersQueryVariables, options?: C): Promise<ListUsersQuery> {
      return requester<ListUsersQuery, ListUsersQueryVariables>(ListUsersDocument, variables, options) as Promise<ListUsersQuery>;
    },
    createTenant(variables: CreateTenantMutationVariables, options?: C): Promise<CreateTenantMutation> {
      return requester<CreateTenantMutation, CreateTenantMutationVariables>(CreateTenantDocument, variables, options) as Promise<CreateTenantMutation>;
    },
    createUser(variables: CreateUserMutationVariables, options?: C): Promise<CreateUserMutation> {
      return requester<CreateUserMutation, CreateUserMutationVariables>(CreateUserDocument, variables, options) as Promise<CreateUserMutation>;
    },
    updateUser(variables: UpdateUserMutationVariables, options?: C): Promise<UpdateUserMutation> {
      return requester<UpdateUserMutation, UpdateUserMutationVariables>(UpdateUserDocument, variables, options) as Promise<UpdateUserMutation>;
    },
    createApiKey(variables: CreateApiKeyMutationVariables, options?: C): Promise<CreateApiKeyMutation> {
      return requester<CreateApiKeyMutation, CreateApiKeyMutationVariables>(CreateApiKeyDocument, variables, options) as Promise<CreateApiKeyMutation>;
    },
    revokeApiKey(variables: RevokeApiKeyMutationVariables, options?: C): Promise<RevokeApiKeyMutation> {
      return requester<RevokeApiKeyMutation, RevokeApiKeyMutationVariables>(RevokeApiKeyDocument, variables, options) as Promise<RevokeApiKeyMutation>;
    },
    listApiKeys(variables?: ListApiKeysQueryVariables, options?: C): Promise<ListApiKeysQuery> {
      return requester<ListApiKeysQuery, ListApiKeysQueryVariables>(ListApiKeysDocument, variables, options) as Promise<ListApiKeysQuery>;
    },
    listTenants(variables?: ListTenantsQueryVariables, options?: C): Promise<ListTenantsQuery> {
      return requester<ListTenantsQuery, ListTenantsQueryVariables>(ListTenantsDocument, variables, options) as Promise<ListTenantsQuery>;
    },
    deleteTenant(variables: DeleteTenantMutationVariables, options?: C): Promise<DeleteTenantMutation> {
      return requester<DeleteTenantMutation, DeleteTenantMutationVariables>(DeleteTenantDocument, variables, options) as Promise<DeleteTenantMutation>;
    },
    listTimeline(variables: ListTimelineQueryVariables, options?: C): Promise<ListTimelineQuery> {
      return requester<ListTimelineQuery, ListTimelineQueryVariables>(ListTimelineDocument, variables, options) as Promise<ListTimelineQuery>;
    },
    listEntities(variables: ListEntitiesQueryVariables, options?: C): Promise<ListEntitiesQuery> {
      return requester<ListEntitiesQuery, ListEntitiesQueryVariables>(ListEntitiesDocument, variables, options) as Promise<ListEntitiesQuery>;
    },
    listEvidence(variables: ListEvidenceQueryVariables, options?: C): Promise<ListEvidenceQuery> {
      return requester<ListEvidenceQuery, ListEvidenceQueryVariables>(ListEvidenceDocument, variables, options) as Promise<ListEvidenceQuery>;
    },
    listHypotheses(variables: ListHypothesesQueryVariables, options?: C): Promise<ListHypothesesQuery> {
      return requester<ListHypothesesQuery, ListHypothesesQueryVariables>(ListHypothesesDocument, variables, options) as Promise<ListHypothesesQuery>;
    },
    getGraph(variables: GetGraphQueryVariables, options?: C): Promise<GetGraphQuery> {
      return requester<GetGraphQuery, GetGraphQueryVariables>(GetGraphDocument, variables, options) as Promise<GetGraphQuery>;
    },
    findEntities(variables: FindEntitiesQueryVariables, options?: C): Promise<FindEntitiesQuery> {
      return requester<FindEntitiesQuery, FindEntitiesQueryVariables>(FindEntitiesDocument, variables, options) as Promise<FindEntitiesQuery>;
    },
    getRecord(variables: GetRecordQueryVariables, options?: C): Promise<GetRecordQuery> {
      return requester<GetRecordQuery, GetRecordQueryVariables>(GetRecordDocument, variables, options) as Promise<GetRecordQuery>;
    },
    addTimelineEvent(variables: AddTimelineEventMutationVariables, options?: C): Promise<AddTimelineEventMutation> {
      return requester<AddTimelineEventMutation, AddTimelineEventMutationVariables>(AddTimelineEventDocument, variables, options) as Promise<AddTimelineEventMutation>;
    },
    upsertEntity(variables: UpsertEntityMutationVariables, options?: C): Promise<UpsertEntityMutation> {
      return requester<UpsertEntityMutation, UpsertEntityMutationVariables>(UpsertEntityDocument, variables, options) as Promise<UpsertEntityMutation>;
    },
    addEvidence(variables: AddEvidenceMutationVariables, options?: C): Promise<AddEvidenceMutation> {
      return requester<AddEvidenceMutation, AddEvidenceMutationVariables>(AddEvidenceDocument, variables, options) as Promise<AddEvidenceMutation>;
    },
    addHypothesis(variables: AddHypothesisMutationVariables, options?: C): Promise<AddHypothesisMutation> {
      return requester<AddHypothesisMutation, AddHypothesisMutationVariables>(AddHypothesisDocument, variables, options) as Promise<AddHypothesisMutation>;
    },
    updateHypothesis(variables: UpdateHypothesisMutationVariables, options?: C): Promise<UpdateHypothesisMutation> {
      return requester<UpdateHypothesisMutation, UpdateHypothesisMutationVariables>(UpdateHypothesisDocument, variables, options) as Promise<UpdateHypothesisMutation>;
    },
    addAction(variables: AddActionMutationVariables, options?: C): Promise<AddActionMutation> {
      return requester<AddActionMutation, AddActionMutationVariables>(AddActionDocument, variables, options) as Promise<AddActionMutation>;
    },
    addDecision(variables: AddDecisionMutationVariables, options?: C): Promise<AddDecisionMutation> {
      return requester<AddDecisionMutation, AddDecisionMutationVariables>(AddDecisionDocument, variables, options) as Promise<AddDecisionMutation>;
    },
    listSessions(variables?: ListSessionsQueryVariables, options?: C): Promise<ListSessionsQuery> {
      return requester<ListSessionsQuery, ListSessionsQueryVariables>(ListSessionsDocument, variables, options) as Promise<ListSessionsQuery>;
    },
    listMessages(variables: ListMessagesQueryVariables, options?: C): Promise<ListMessagesQuery> {
      return requester<ListMessagesQuery, ListMessagesQueryVariables>(ListMessagesDocument, variables, options) as Promise<ListMessagesQuery>;
    },
    startSession(variables: StartSessionMutationVariables, options?: C): Promise<StartSessionMutation> {
      return requester<StartSessionMutation, StartSessionMutationVariables>(StartSessionDocument, variables, options) as Promise<StartSessionMutation>;
    },
    endSession(variables: EndSessionMutationVariables, options?: C): Promise<EndSessionMutation> {
      return requester<EndSessionMutation, EndSessionMutationVariables>(EndSessionDocument, variables, options) as Promise<EndSessionMutation>;
    },
    appendMessages(variables: AppendMessagesMutationVariables, options?: C): Promise<AppendMessagesMutation> {
      return requester<AppendMessagesMutation, AppendMessagesMutationVariables>(AppendMessagesDocument, variables, options) as Promise<AppendMessagesMutation>;
    },
    importFile(variables: ImportFileMutationVariables, options?: C): Promise<ImportFileMutation> {
      return requester<ImportFileMutation, ImportFileMutationVariables>(ImportFileDocument, variables, options) as Promise<ImportFileMutation>;
    },
    createInvestigationFromFile(variables: CreateInvestigationFromFileMutationVariables, options?: C): Promise<CreateInvestigationFromFileMutation> {
      return requester<CreateInvestigationFromFileMutation, CreateInvestigationFromFileMutationVariables>(CreateInvestigationFromFileDocument, variables, options) as Promise<CreateInvestigationFromFileMutation>;
    },
    exportInvestigation(variables: ExportInvestigationQueryVariables, options?: C): Promise<ExportInvestigationQuery> {
      return requester<ExportInvestigationQuery, ExportInvestigationQueryVariables>(ExportInvestigationDocument, variables, options) as Promise<ExportInvestigationQuery>;
    },
    importProgress(variables: ImportProgressSubscriptionVariables, options?: C): AsyncIterable<ImportProgressSubscription> {
      return requester<ImportProgressSubscription, ImportProgressSubscriptionVariables>(ImportProgressDocument, variables, options) as AsyncIterable<ImportProgressSubscription>;
    },
    listAuditEntries(variables?: ListAuditEntriesQueryVariables, options?: C): Promise<ListAuditEntriesQuery> {
      return requester<ListAuditEntriesQuery, ListAuditEntriesQueryVariables>(ListAuditEntriesDocument, variables, options) as Promise<ListAuditEntriesQuery>;
    },
    verifyAuditLog(variables?: VerifyAuditLogQueryVariables, options?: C): Promise<VerifyAuditLogQuery> {
      return requester<VerifyAuditLogQuery, VerifyAuditLogQueryVariables>(VerifyAuditLogDocument, variables, options) as Promise<VerifyAuditLogQuery>;
    },
    seed(variables: SeedMutationVariables, options?: C): Promise<SeedMutation> {
      return requester<SeedMutation, SeedMutationVariables>(SeedDocument, variables, options) as Promise<SeedMutation>;
    },
    listSeedSets(variables?: ListSeedSetsQueryVariables, options?: C): Promise<ListSeedSetsQuery> {
      return requester<ListSeedSetsQuery, ListSeedSetsQueryVariables>(ListSeedSetsDocument, variables, options) as Promise<ListSeedSetsQuery>;
    },
    exportAuditLog(variables?: ExportAuditLogQueryVariables, options?: C): Promise<ExportAuditLogQuery> {
      return requester<ExportAuditLogQuery, ExportAuditLogQueryVariables>(ExportAuditLogDocument, variables, options) as Promise<ExportAuditLogQuery>;
    },
    exportUserData(variables: ExportUserDataQueryVariables, options?: C): Promise<ExportUserDataQuery> {
      return requester<ExportUserDataQuery, ExportUserDataQueryVariables>(ExportUserDataDocument, variables, options) as Promise<ExportUserDataQuery>;
    },
    eraseUser(variables: EraseUserMutationVariables, options?: C): Promise<EraseUserMutation> {
      return requester<EraseUserMutation, EraseUserMutationVariables>(EraseUserDocument, variables, options) as Promise<EraseUserMutation>;
    },
    listJobs(variables?: ListJobsQueryVariables, options?: C): Promise<ListJobsQuery> {
      return requester<ListJobsQuery, ListJobsQueryVariables>(ListJobsDocument, variables, options) as Promise<ListJobsQuery>;
    },
    runJob(variables: RunJobMutationVariables, options?: C): Promise<RunJobMutation> {
      return requester<RunJobMutation, RunJobMutationVariables>(RunJobDocument, variables, options) as Promise<RunJobMutation>;
    },
    rotateMasterKey(variables?: RotateMasterKeyMutationVariables, options?: C): Promise<RotateMasterKeyMutation> {
      return requester<RotateMasterKeyMutation, RotateMasterKeyMutationVariables>(RotateMasterKeyDocument, variables, options) as Promise<RotateMasterKeyMutation>;
    },
    rotateDataKey(variables?: RotateDataKeyMutationVariables, options?: C): Promise<RotateDataKeyMutation> {
      return requester<RotateDataKeyMutation, RotateDataKeyMutationVariables>(RotateDataKeyDocument, variables, options) as Promise<RotateDataKeyMutation>;
    },
    recordVerifiedBackup(variables: RecordVerifiedBackupMutationVariables, options?: C): Promise<RecordVerifiedBackupMutation> {
      return requester<RecordVerifiedBackupMutation, RecordVerifiedBackupMutationVariables>(RecordVerifiedBackupDocument, variables, options) as Promise<RecordVerifiedBackupMutation>;
    },
    reindex(variables?: ReindexMutationVariables, options?: C): Promise<ReindexMutation> {
      return requester<ReindexMutation, ReindexMutationVariables>(ReindexDocument, variables, options) as Promise<ReindexMutation>;
    },
    listInvestigations(variables?: ListInvestigationsQueryVariables, options?: C): Promise<ListInvestigationsQuery> {
      return requester<ListInvestigationsQuery, ListInvestigationsQueryVariables>(ListInvestigationsDocument, variables, options) as Promise<ListInvestigationsQuery>;
    },
    countInvestigations(variables?: CountInvestigationsQueryVariables, options?: C): Promise<CountInvestigationsQuery> {
      return requester<CountInvestigationsQuery, CountInvestigationsQueryVariables>(CountInvestigationsDocument, variables, options) as Promise<CountInvestigationsQuery>;
    },
    getInvestigation(variables: GetInvestigationQueryVariables, options?: C): Promise<GetInvestigationQuery> {
      return requester<GetInvestigationQuery, GetInvestigationQueryVariables>(GetInvestigationDocument, variables, options) as Promise<GetInvestigationQuery>;
    },
    changeCursor(variables?: ChangeCursorQueryVariables, options?: C): Promise<ChangeCursorQuery> {
      return requester<ChangeCursorQuery, ChangeCursorQueryVariables>(ChangeCursorDocument, variables, options) as Promise<ChangeCursorQuery>;
    },
    createInvestigation(variables: CreateInvestigationMutationVariables, options?: C): Promise<CreateInvestigationMutation> {
      return requester<CreateInvestigationMutation, CreateInvestigationMutationVariables>(CreateInvestigationDocument, variables, options) as Promise<CreateInvestigationMutation>;
    },
    updateInvestigation(variables: UpdateInvestigationMutationVariables, options?: C): Promise<UpdateInvestigationMutation> {
      return requester<UpdateInvestigationMutation, UpdateInvestigationMutationVariables>(UpdateInvestigationDocument, variables, options) as Promise<UpdateInvestigationMutation>;
    },
    closeInvestigation(variables: CloseInvestigationMutationVariables, options?: C): Promise<CloseInvestigationMutation> {
      return requester<CloseInvestigationMutation, CloseInvestigationMutationVariables>(CloseInvestigationDocument, variables, options) as Promise<CloseInvestigationMutation>;
    },
    addMember(variables: AddMemberMutationVariables, options?: C): Promise<AddMemberMutation> {
      return requester<AddMemberMutation, AddMemberMutationVariables>(AddMemberDocument, variables, options) as Promise<AddMemberMutation>;
    },
    removeMember(variables: RemoveMemberMutationVariables, options?: C): Promise<RemoveMemberMutation> {
      return requester<RemoveMemberMutation, RemoveMemberMutationVariables>(RemoveMemberDocument, variables, options) as Promise<RemoveMemberMutation>;
    },
    changes(variables?: ChangesSubscriptionVariables, options?: C): AsyncIterable<ChangesSubscription> {
      return requester<ChangesSubscription, ChangesSubscriptionVariables>(ChangesDocument, variables, options) as AsyncIterable<ChangesSubscription>;
    },
    recall(variables: RecallQueryVariables, options?: C): Promise<RecallQuery> {
      return requester<RecallQuery, RecallQueryVariables>(RecallDocument, variables, options) as Promise<RecallQuery>;
    },
    context(variables: ContextQueryVariables, options?: C): Promise<ContextQuery> {
      return requester<ContextQuery, ContextQueryVariables>(ContextDocument, variables, options) as Promise<ContextQuery>;
    },
    listKnowledge(variables?: ListKnowledgeQueryVariables, options?: C): Promise<ListKnowledgeQuery> {
      return requester<ListKnowledgeQuery, ListKnowledgeQueryVariables>(ListKnowledgeDocument, variables, options) as Promise<ListKnowledgeQuery>;
    },
    listProposedKnowledge(variables?: ListProposedKnowledgeQueryVariables, options?: C): Promise<ListProposedKnowledgeQuery> {
      return requester<ListProposedKnowledgeQuery, ListProposedKnowledgeQueryVariables>(ListProposedKnowledgeDocument, variables, options) as Promise<ListProposedKnowledgeQuery>;
    },
    addKnowledge(variables: AddKnowledgeMutationVariables, options?: C): Promise<AddKnowledgeMutation> {
      return requester<AddKnowledgeMutation, AddKnowledgeMutationVariables>(AddKnowledgeDocument, variables, options) as Promise<AddKnowledgeMutation>;
    },
    deleteKnowledge(variables: DeleteKnowledgeMutationVariables, options?: C): Promise<DeleteKnowledgeMutation> {
      return requester<DeleteKnowledgeMutation, DeleteKnowledgeMutationVariables>(DeleteKnowledgeDocument, variables, options) as Promise<DeleteKnowledgeMutation>;
    },
    approveKnowledge(variables: ApproveKnowledgeMutationVariables, options?: C): Promise<ApproveKnowledgeMutation> {
      return requester<ApproveKnowledgeMutation, ApproveKnowledgeMutationVariables>(ApproveKnowledgeDocument, variables, options) as Promise<ApproveKnowledgeMutation>;
    },
    rejectKnowledge(variables: RejectKnowledgeMutationVariables, options?: C): Promise<RejectKnowledgeMutation> {
      return requester<RejectKnowledgeMutation, RejectKnowledgeMutationVariables>(RejectKnowledgeDocument, variables, options) as Promise<RejectKnowledgeMutation>;
    },
    remember(variables: RememberMutationVariables, options?: C): Promise<RememberMutation> {
      return requester<RememberMutation, RememberMutationVariables>(RememberDocument, variables, options) as Promise<RememberMutation>;
    },
    getRun(variables: GetRunQueryVariables, options?: C): Promise<GetRunQuery> {
      return requester<GetRunQuery, GetRunQueryVariables>(GetRunDocument, variables, options) as Promise<GetRunQuery>;
    },
    listRuns(variables?: ListRunsQueryVariables, options?: C): Promise<ListRunsQuery> {
      return requester<ListRunsQuery, ListRunsQueryVariables>(ListRunsDocument, variables, options) as Promise<ListRunsQuery>;
    },
    usage(variables?: UsageQueryVariables, options?: C): Promise<UsageQuery> {
      return requester<UsageQuery, UsageQueryVariables>(UsageDocument, variables, options) as Promise<UsageQuery>;
    },
    startRun(variables: StartRunMutationVariables, options?: C): Promise<StartRunMutation> {
      return requester<StartRunMutation, StartRunMutationVariables>(StartRunDocument, variables, options) as Promise<StartRunMutation>;
    },
    cancelRun(variables: CancelRunMutationVariables, options?: C): Promise<CancelRunMutation> {
      return requester<CancelRunMutation, CancelRunMutationVariables>(CancelRunDocument, variables, options) as Promise<CancelRunMutation>;
    },
    approveToolCall(variables: ApproveToolCallMutationVariables, options?: C): Promise<ApproveToolCallMutation> {
      return requester<ApproveToolCallMutation, ApproveToolCallMutationVariables>(ApproveToolCallDocument, variables, options) as Promise<ApproveToolCallMutation>;
    },
    denyToolCall(variables: DenyToolCallMutationVariables, options?: C): Promise<DenyToolCallMutation> {
      return requester<DenyToolCallMutation, DenyToolCallMutationVariables>(DenyToolCallDocument, variables, options) as Promise<DenyToolCallMutation>;
    },
    runEvents(variables: RunEventsSubscriptionVariables, options?: C): AsyncIterable<RunEventsSubscription> {
      return requester<RunEventsSubscription, RunEventsSubscriptionVariables>(RunEventsDocument, variables, options) as AsyncIterable<RunEventsSubscription>;
    },
    lifecycleEvents(variables?: LifecycleEventsSubscriptionVariables, options?: C): AsyncIterable<LifecycleEventsSubscription> {
      return requester<LifecycleEventsSubscription, LifecycleEventsSubscriptionVariables>(LifecycleEventsDocument, variables, options) as AsyncIterable<LifecycleEventsSubscription>;
    }
  };
}
export type Sdk = ReturnType<typeof getSdk>;