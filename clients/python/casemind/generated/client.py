from collections.abc import AsyncIterator
from datetime import datetime
from typing import Any, Optional, Union

from .add_action import AddAction
from .add_decision import AddDecision
from .add_evidence import AddEvidence
from .add_hypothesis import AddHypothesis
from .add_knowledge import AddKnowledge
from .add_member import AddMember
from .add_timeline_event import AddTimelineEvent
from .append_messages import AppendMessages
from .approve_knowledge import ApproveKnowledge
from .approve_tool_call import ApproveToolCall
from .async_base_client import AsyncBaseClient
from .base_model import UNSET, UnsetType
from .cancel_run import CancelRun
from .change_cursor import ChangeCursor
from .changes import Changes
from .close_investigation import CloseInvestigation
from .context import Context
from .count_investigations import CountInvestigations
from .create_api_key import CreateApiKey
from .create_investigation import CreateInvestigation
from .create_investigation_from_file import CreateInvestigationFromFile
from .create_tenant import CreateTenant
from .create_user import CreateUser
from .delete_knowledge import DeleteKnowledge
from .delete_tenant import DeleteTenant
from .deny_tool_call import DenyToolCall
from .end_session import EndSession
from .enums import (
    AuditEntryOrder,
    EntityOrder,
    EntityType,
    ExportFormat,
    InvestigationOrder,
    JobName,
    SessionStatus,
    Tlp,
    UsageGrouping,
    Visibility,
)
from .erase_user import EraseUser
from .export_audit_log import ExportAuditLog
from .export_investigation import ExportInvestigation
from .export_user_data import ExportUserData
from .find_entities import FindEntities
from .get_graph import GetGraph
from .get_investigation import GetInvestigation
from .get_record import GetRecord
from .get_run import GetRun
from .import_file import ImportFile
from .import_progress import ImportProgress
from .input_types import (
    AddActionInput,
    AddDecisionInput,
    AddEvidenceInput,
    AddHypothesisInput,
    AddTimelineEventInput,
    AppendMessagesInput,
    AskInput,
    AuditFilter,
    CloseInvestigationInput,
    ContextInput,
    CreateApiKeyInput,
    CreateInvestigationFromFileInput,
    CreateInvestigationInput,
    CreateTenantInput,
    CreateUserInput,
    EntityFilter,
    ImportFileInput,
    InvestigationFilter,
    KnowledgeFilter,
    KnowledgeInput,
    RecallInput,
    RecordVerifiedBackupInput,
    RememberInput,
    ReviewKnowledgeInput,
    SeedInput,
    StartSessionInput,
    ToolCallInput,
    UpdateHypothesisInput,
    UpdateInvestigationInput,
    UpdateUserInput,
    UpsertEntityInput,
)
from .lifecycle_events import LifecycleEvents
from .list_api_keys import ListApiKeys
from .list_audit_entries import ListAuditEntries
from .list_entities import ListEntities
from .list_evidence import ListEvidence
from .list_hypotheses import ListHypotheses
from .list_investigations import ListInvestigations
from .list_jobs import ListJobs
from .list_knowledge import ListKnowledge
from .list_messages import ListMessages
from .list_proposed_knowledge import ListProposedKnowledge
from .list_runs import ListRuns
from .list_seed_sets import ListSeedSets
from .list_sessions import ListSessions
from .list_tenants import ListTenants
from .list_timeline import ListTimeline
from .list_users import ListUsers
from .me import Me
from .recall import Recall
from .record_verified_backup import RecordVerifiedBackup
from .reindex import Reindex
from .reject_knowledge import RejectKnowledge
from .remember import Remember
from .remove_member import RemoveMember
from .revoke_api_key import RevokeApiKey
from .rotate_data_key import RotateDataKey
from .rotate_master_key import RotateMasterKey
from .run_events import RunEvents
from .run_job import RunJob
from .seed import Seed
from .start_run import StartRun
from .start_session import StartSession
from .status import Status
from .update_hypothesis import UpdateHypothesis
from .update_investigation import UpdateInvestigation
from .update_user import UpdateUser
from .upsert_entity import UpsertEntity
from .usage import Usage
from .verify_audit_log import VerifyAuditLog


def gql(q: str) -> str:
    return q


class Client(AsyncBaseClient):
    async def me(self, **kwargs: Any) -> Me:
        query = gql("""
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

            fragment UserFields on User {
              id
              name
              email
              role
              clearance
              disabled
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="me", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Me.model_validate(data)

    async def status(self, **kwargs: Any) -> Status:
        query = gql("""
            query status {
              status {
                semanticSearch
                embeddingModel
                indexLag
              }
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="status", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Status.model_validate(data)

    async def list_users(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        search: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListUsers:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }

            fragment UserFields on User {
              id
              name
              email
              role
              clearance
              disabled
            }
            """)
        variables: dict[str, object] = {
            "first": first,
            "after": after,
            "search": search,
        }
        response = await self.execute(
            query=query, operation_name="listUsers", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListUsers.model_validate(data)

    async def create_tenant(
        self, input: CreateTenantInput, **kwargs: Any
    ) -> CreateTenant:
        query = gql("""
            mutation createTenant($input: CreateTenantInput!) {
              createTenant(input: $input) {
                tenant {
                  id
                  slug
                }
                adminKey
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="createTenant", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return CreateTenant.model_validate(data)

    async def create_user(self, input: CreateUserInput, **kwargs: Any) -> CreateUser:
        query = gql("""
            mutation createUser($input: CreateUserInput!) {
              createUser(input: $input) {
                ...UserFields
              }
            }

            fragment UserFields on User {
              id
              name
              email
              role
              clearance
              disabled
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="createUser", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return CreateUser.model_validate(data)

    async def update_user(self, input: UpdateUserInput, **kwargs: Any) -> UpdateUser:
        query = gql("""
            mutation updateUser($input: UpdateUserInput!) {
              updateUser(input: $input) {
                ...UserFields
              }
            }

            fragment UserFields on User {
              id
              name
              email
              role
              clearance
              disabled
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="updateUser", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return UpdateUser.model_validate(data)

    async def create_api_key(
        self, input: CreateApiKeyInput, **kwargs: Any
    ) -> CreateApiKey:
        query = gql("""
            mutation createApiKey($input: CreateApiKeyInput!) {
              createApiKey(input: $input) {
                id
                secret
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="createApiKey", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return CreateApiKey.model_validate(data)

    async def revoke_api_key(self, id: str, **kwargs: Any) -> RevokeApiKey:
        query = gql("""
            mutation revokeApiKey($id: ID!) {
              revokeApiKey(id: $id)
            }
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query, operation_name="revokeApiKey", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RevokeApiKey.model_validate(data)

    async def list_api_keys(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListApiKeys:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {"first": first, "after": after}
        response = await self.execute(
            query=query, operation_name="listApiKeys", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListApiKeys.model_validate(data)

    async def list_tenants(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListTenants:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {"first": first, "after": after}
        response = await self.execute(
            query=query, operation_name="listTenants", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListTenants.model_validate(data)

    async def delete_tenant(self, id: str, slug: str, **kwargs: Any) -> DeleteTenant:
        query = gql("""
            mutation deleteTenant($id: ID!, $slug: String!) {
              deleteTenant(id: $id, slug: $slug)
            }
            """)
        variables: dict[str, object] = {"id": id, "slug": slug}
        response = await self.execute(
            query=query, operation_name="deleteTenant", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return DeleteTenant.model_validate(data)

    async def list_timeline(
        self,
        investigation_id: str,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        search: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListTimeline:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }

            fragment TimelineEventFields on TimelineEvent {
              id
              occurredAt
              type
              confidence
              description
              tlp
              origin
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "first": first,
            "after": after,
            "search": search,
        }
        response = await self.execute(
            query=query, operation_name="listTimeline", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListTimeline.model_validate(data)

    async def list_entities(
        self,
        investigation_id: str,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        filter_: Union[Optional[EntityFilter], UnsetType] = UNSET,
        order_by: Union[Optional[EntityOrder], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListEntities:
        query = gql("""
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

            fragment EntityFields on Entity {
              id
              type
              value
              threatScore
              tlp
            }

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "first": first,
            "after": after,
            "filter": filter_,
            "orderBy": order_by,
        }
        response = await self.execute(
            query=query, operation_name="listEntities", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListEntities.model_validate(data)

    async def list_evidence(
        self,
        investigation_id: str,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        search: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListEvidence:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "first": first,
            "after": after,
            "search": search,
        }
        response = await self.execute(
            query=query, operation_name="listEvidence", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListEvidence.model_validate(data)

    async def list_hypotheses(
        self,
        investigation_id: str,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListHypotheses:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "first": first,
            "after": after,
        }
        response = await self.execute(
            query=query, operation_name="listHypotheses", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListHypotheses.model_validate(data)

    async def get_graph(
        self,
        investigation_id: str,
        limit: Union[Optional[int], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> GetGraph:
        query = gql("""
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

            fragment EntityFields on Entity {
              id
              type
              value
              threatScore
              tlp
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "limit": limit,
        }
        response = await self.execute(
            query=query, operation_name="getGraph", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return GetGraph.model_validate(data)

    async def find_entities(
        self,
        value: str,
        type_: Union[Optional[EntityType], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> FindEntities:
        query = gql("""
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

            fragment EntityFields on Entity {
              id
              type
              value
              threatScore
              tlp
            }
            """)
        variables: dict[str, object] = {"value": value, "type": type_}
        response = await self.execute(
            query=query, operation_name="findEntities", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return FindEntities.model_validate(data)

    async def get_record(self, resource_type: str, id: str, **kwargs: Any) -> GetRecord:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"resourceType": resource_type, "id": id}
        response = await self.execute(
            query=query, operation_name="getRecord", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return GetRecord.model_validate(data)

    async def add_timeline_event(
        self, input: AddTimelineEventInput, **kwargs: Any
    ) -> AddTimelineEvent:
        query = gql("""
            mutation addTimelineEvent($input: AddTimelineEventInput!) {
              addTimelineEvent(input: $input) {
                ...TimelineEventFields
              }
            }

            fragment TimelineEventFields on TimelineEvent {
              id
              occurredAt
              type
              confidence
              description
              tlp
              origin
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="addTimelineEvent",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return AddTimelineEvent.model_validate(data)

    async def upsert_entity(
        self, input: UpsertEntityInput, **kwargs: Any
    ) -> UpsertEntity:
        query = gql("""
            mutation upsertEntity($input: UpsertEntityInput!) {
              upsertEntity(input: $input) {
                ...EntityFields
              }
            }

            fragment EntityFields on Entity {
              id
              type
              value
              threatScore
              tlp
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="upsertEntity", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return UpsertEntity.model_validate(data)

    async def add_evidence(self, input: AddEvidenceInput, **kwargs: Any) -> AddEvidence:
        query = gql("""
            mutation addEvidence($input: AddEvidenceInput!) {
              addEvidence(input: $input) {
                ...EvidenceFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="addEvidence", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddEvidence.model_validate(data)

    async def add_hypothesis(
        self, input: AddHypothesisInput, **kwargs: Any
    ) -> AddHypothesis:
        query = gql("""
            mutation addHypothesis($input: AddHypothesisInput!) {
              addHypothesis(input: $input) {
                ...HypothesisFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="addHypothesis", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddHypothesis.model_validate(data)

    async def update_hypothesis(
        self, input: UpdateHypothesisInput, **kwargs: Any
    ) -> UpdateHypothesis:
        query = gql("""
            mutation updateHypothesis($input: UpdateHypothesisInput!) {
              updateHypothesis(input: $input) {
                ...HypothesisFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="updateHypothesis",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return UpdateHypothesis.model_validate(data)

    async def add_action(self, input: AddActionInput, **kwargs: Any) -> AddAction:
        query = gql("""
            mutation addAction($input: AddActionInput!) {
              addAction(input: $input) {
                id
                description
                status
                outcome
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="addAction", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddAction.model_validate(data)

    async def add_decision(self, input: AddDecisionInput, **kwargs: Any) -> AddDecision:
        query = gql("""
            mutation addDecision($input: AddDecisionInput!) {
              addDecision(input: $input) {
                id
                statement
                rationale
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="addDecision", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddDecision.model_validate(data)

    async def list_sessions(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        investigation_id: Union[Optional[str], UnsetType] = UNSET,
        status: Union[Optional[list[SessionStatus]], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListSessions:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }

            fragment SessionFields on Session {
              id
              title
              status
              lastActiveAt
            }
            """)
        variables: dict[str, object] = {
            "first": first,
            "after": after,
            "investigationId": investigation_id,
            "status": status,
        }
        response = await self.execute(
            query=query, operation_name="listSessions", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListSessions.model_validate(data)

    async def list_messages(
        self,
        session_id: str,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListMessages:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "sessionId": session_id,
            "first": first,
            "after": after,
        }
        response = await self.execute(
            query=query, operation_name="listMessages", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListMessages.model_validate(data)

    async def start_session(
        self, input: StartSessionInput, **kwargs: Any
    ) -> StartSession:
        query = gql("""
            mutation startSession($input: StartSessionInput!) {
              startSession(input: $input) {
                ...SessionFields
              }
            }

            fragment SessionFields on Session {
              id
              title
              status
              lastActiveAt
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="startSession", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return StartSession.model_validate(data)

    async def end_session(self, id: str, **kwargs: Any) -> EndSession:
        query = gql("""
            mutation endSession($id: ID!) {
              endSession(id: $id) {
                ...SessionFields
              }
            }

            fragment SessionFields on Session {
              id
              title
              status
              lastActiveAt
            }
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query, operation_name="endSession", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return EndSession.model_validate(data)

    async def append_messages(
        self, input: AppendMessagesInput, **kwargs: Any
    ) -> AppendMessages:
        query = gql("""
            mutation appendMessages($input: AppendMessagesInput!) {
              appendMessages(input: $input) {
                id
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="appendMessages", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AppendMessages.model_validate(data)

    async def import_file(self, input: ImportFileInput, **kwargs: Any) -> ImportFile:
        query = gql("""
            mutation importFile($input: ImportFileInput!) {
              importFile(input: $input) {
                ...ImportReportFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="importFile", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ImportFile.model_validate(data)

    async def create_investigation_from_file(
        self, input: CreateInvestigationFromFileInput, **kwargs: Any
    ) -> CreateInvestigationFromFile:
        query = gql("""
            mutation createInvestigationFromFile($input: CreateInvestigationFromFileInput!) {
              createInvestigationFromFile(input: $input) {
                ...ImportReportFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="createInvestigationFromFile",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return CreateInvestigationFromFile.model_validate(data)

    async def export_investigation(
        self,
        id: str,
        format: ExportFormat,
        max_tlp: Union[Optional[Tlp], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ExportInvestigation:
        query = gql("""
            query exportInvestigation($id: ID!, $format: ExportFormat!, $maxTlp: Tlp) {
              exportInvestigation(id: $id, format: $format, maxTlp: $maxTlp) {
                filename
                mediaType
                content
                tlp
                textWithheld
              }
            }
            """)
        variables: dict[str, object] = {"id": id, "format": format, "maxTlp": max_tlp}
        response = await self.execute(
            query=query,
            operation_name="exportInvestigation",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return ExportInvestigation.model_validate(data)

    async def import_progress(
        self, import_id: str, **kwargs: Any
    ) -> AsyncIterator[ImportProgress]:
        query = gql("""
            subscription importProgress($importId: ID!) {
              importProgress(importId: $importId) {
                stage
                done
                total
              }
            }
            """)
        variables: dict[str, object] = {"importId": import_id}
        async for data in self.execute_ws(
            query=query, operation_name="importProgress", variables=variables, **kwargs
        ):
            yield ImportProgress.model_validate(data)

    async def list_audit_entries(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        filter_: Union[Optional[AuditFilter], UnsetType] = UNSET,
        order_by: Union[Optional[AuditEntryOrder], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListAuditEntries:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "first": first,
            "after": after,
            "filter": filter_,
            "orderBy": order_by,
        }
        response = await self.execute(
            query=query,
            operation_name="listAuditEntries",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return ListAuditEntries.model_validate(data)

    async def verify_audit_log(
        self, checkpoint: Union[Optional[str], UnsetType] = UNSET, **kwargs: Any
    ) -> VerifyAuditLog:
        query = gql("""
            query verifyAuditLog($checkpoint: String) {
              verifyAuditLog(checkpoint: $checkpoint) {
                intact
                entries
                firstBrokenSeq
                fault
                checkpoint
              }
            }
            """)
        variables: dict[str, object] = {"checkpoint": checkpoint}
        response = await self.execute(
            query=query, operation_name="verifyAuditLog", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return VerifyAuditLog.model_validate(data)

    async def seed(self, input: SeedInput, **kwargs: Any) -> Seed:
        query = gql("""
            mutation seed($input: SeedInput!) {
              seed(input: $input) {
                name
                inserted
                merged
                skipped
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="seed", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Seed.model_validate(data)

    async def list_seed_sets(self, **kwargs: Any) -> ListSeedSets:
        query = gql("""
            query listSeedSets {
              seedSets {
                name
                environments
                dependsOn
                description
              }
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="listSeedSets", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListSeedSets.model_validate(data)

    async def export_audit_log(
        self,
        filter_: Union[Optional[AuditFilter], UnsetType] = UNSET,
        after: Union[Optional[int], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ExportAuditLog:
        query = gql("""
            query exportAuditLog($filter: AuditFilter, $after: Int) {
              exportAuditLog(filter: $filter, after: $after) {
                content
                next
                checkpoint
              }
            }
            """)
        variables: dict[str, object] = {"filter": filter_, "after": after}
        response = await self.execute(
            query=query, operation_name="exportAuditLog", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ExportAuditLog.model_validate(data)

    async def export_user_data(self, user_id: str, **kwargs: Any) -> ExportUserData:
        query = gql("""
            query exportUserData($userId: ID!) {
              exportUserData(userId: $userId)
            }
            """)
        variables: dict[str, object] = {"userId": user_id}
        response = await self.execute(
            query=query, operation_name="exportUserData", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ExportUserData.model_validate(data)

    async def erase_user(
        self,
        user_id: str,
        dry_run: Union[Optional[bool], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> EraseUser:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"userId": user_id, "dryRun": dry_run}
        response = await self.execute(
            query=query, operation_name="eraseUser", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return EraseUser.model_validate(data)

    async def list_jobs(self, **kwargs: Any) -> ListJobs:
        query = gql("""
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
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="listJobs", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListJobs.model_validate(data)

    async def run_job(self, name: JobName, **kwargs: Any) -> RunJob:
        query = gql("""
            mutation runJob($name: JobName!) {
              runJob(name: $name) {
                failure
                counts {
                  name
                  affected
                }
              }
            }
            """)
        variables: dict[str, object] = {"name": name}
        response = await self.execute(
            query=query, operation_name="runJob", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RunJob.model_validate(data)

    async def rotate_master_key(self, **kwargs: Any) -> RotateMasterKey:
        query = gql("""
            mutation rotateMasterKey {
              rotateMasterKey
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="rotateMasterKey", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RotateMasterKey.model_validate(data)

    async def rotate_data_key(self, **kwargs: Any) -> RotateDataKey:
        query = gql("""
            mutation rotateDataKey {
              rotateDataKey {
                version
                resealed
              }
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="rotateDataKey", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RotateDataKey.model_validate(data)

    async def record_verified_backup(
        self, input: RecordVerifiedBackupInput, **kwargs: Any
    ) -> RecordVerifiedBackup:
        query = gql("""
            mutation recordVerifiedBackup($input: RecordVerifiedBackupInput!) {
              recordVerifiedBackup(input: $input)
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="recordVerifiedBackup",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return RecordVerifiedBackup.model_validate(data)

    async def reindex(
        self, after: Union[Optional[str], UnsetType] = UNSET, **kwargs: Any
    ) -> Reindex:
        query = gql("""
            mutation reindex($after: String) {
              reindex(after: $after) {
                done
                total
                cursor
              }
            }
            """)
        variables: dict[str, object] = {"after": after}
        response = await self.execute(
            query=query, operation_name="reindex", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Reindex.model_validate(data)

    async def list_investigations(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        search: Union[Optional[str], UnsetType] = UNSET,
        filter_: Union[Optional[InvestigationFilter], UnsetType] = UNSET,
        order_by: Union[Optional[InvestigationOrder], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListInvestigations:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "first": first,
            "after": after,
            "search": search,
            "filter": filter_,
            "orderBy": order_by,
        }
        response = await self.execute(
            query=query,
            operation_name="listInvestigations",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return ListInvestigations.model_validate(data)

    async def count_investigations(
        self,
        search: Union[Optional[str], UnsetType] = UNSET,
        filter_: Union[Optional[InvestigationFilter], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> CountInvestigations:
        query = gql("""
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

            fragment FacetFields on FacetCount {
              value
              count
            }
            """)
        variables: dict[str, object] = {"search": search, "filter": filter_}
        response = await self.execute(
            query=query,
            operation_name="countInvestigations",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return CountInvestigations.model_validate(data)

    async def get_investigation(self, id: str, **kwargs: Any) -> GetInvestigation:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query,
            operation_name="getInvestigation",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return GetInvestigation.model_validate(data)

    async def change_cursor(self, **kwargs: Any) -> ChangeCursor:
        query = gql("""
            query changeCursor {
              changeCursor
            }
            """)
        variables: dict[str, object] = {}
        response = await self.execute(
            query=query, operation_name="changeCursor", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ChangeCursor.model_validate(data)

    async def create_investigation(
        self, input: CreateInvestigationInput, **kwargs: Any
    ) -> CreateInvestigation:
        query = gql("""
            mutation createInvestigation($input: CreateInvestigationInput!) {
              createInvestigation(input: $input) {
                ...InvestigationFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="createInvestigation",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return CreateInvestigation.model_validate(data)

    async def update_investigation(
        self, input: UpdateInvestigationInput, **kwargs: Any
    ) -> UpdateInvestigation:
        query = gql("""
            mutation updateInvestigation($input: UpdateInvestigationInput!) {
              updateInvestigation(input: $input) {
                ...InvestigationFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="updateInvestigation",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return UpdateInvestigation.model_validate(data)

    async def close_investigation(
        self, input: CloseInvestigationInput, **kwargs: Any
    ) -> CloseInvestigation:
        query = gql("""
            mutation closeInvestigation($input: CloseInvestigationInput!) {
              closeInvestigation(input: $input) {
                ...InvestigationFields
              }
            }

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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="closeInvestigation",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return CloseInvestigation.model_validate(data)

    async def add_member(
        self, investigation_id: str, user_id: str, **kwargs: Any
    ) -> AddMember:
        query = gql("""
            mutation addMember($investigationId: ID!, $userId: ID!) {
              addMember(investigationId: $investigationId, userId: $userId) {
                id
                members {
                  id
                  name
                }
              }
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "userId": user_id,
        }
        response = await self.execute(
            query=query, operation_name="addMember", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddMember.model_validate(data)

    async def remove_member(
        self, investigation_id: str, user_id: str, **kwargs: Any
    ) -> RemoveMember:
        query = gql("""
            mutation removeMember($investigationId: ID!, $userId: ID!) {
              removeMember(investigationId: $investigationId, userId: $userId) {
                id
                members {
                  id
                  name
                }
              }
            }
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "userId": user_id,
        }
        response = await self.execute(
            query=query, operation_name="removeMember", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RemoveMember.model_validate(data)

    async def changes(
        self,
        investigation_id: Union[Optional[str], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> AsyncIterator[Changes]:
        query = gql("""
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
            """)
        variables: dict[str, object] = {
            "investigationId": investigation_id,
            "after": after,
        }
        async for data in self.execute_ws(
            query=query, operation_name="changes", variables=variables, **kwargs
        ):
            yield Changes.model_validate(data)

    async def recall(self, input: RecallInput, **kwargs: Any) -> Recall:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="recall", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Recall.model_validate(data)

    async def context(self, input: ContextInput, **kwargs: Any) -> Context:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="context", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Context.model_validate(data)

    async def list_knowledge(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        search: Union[Optional[str], UnsetType] = UNSET,
        filter_: Union[Optional[KnowledgeFilter], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListKnowledge:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {
            "first": first,
            "after": after,
            "search": search,
            "filter": filter_,
        }
        response = await self.execute(
            query=query, operation_name="listKnowledge", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListKnowledge.model_validate(data)

    async def list_proposed_knowledge(
        self,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListProposedKnowledge:
        query = gql("""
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

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }
            """)
        variables: dict[str, object] = {"first": first, "after": after}
        response = await self.execute(
            query=query,
            operation_name="listProposedKnowledge",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return ListProposedKnowledge.model_validate(data)

    async def add_knowledge(
        self, entries: list[KnowledgeInput], **kwargs: Any
    ) -> AddKnowledge:
        query = gql("""
            mutation addKnowledge($entries: [KnowledgeInput!]!) {
              addKnowledge(entries: $entries) {
                id
              }
            }
            """)
        variables: dict[str, object] = {"entries": entries}
        response = await self.execute(
            query=query, operation_name="addKnowledge", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return AddKnowledge.model_validate(data)

    async def delete_knowledge(self, id: str, **kwargs: Any) -> DeleteKnowledge:
        query = gql("""
            mutation deleteKnowledge($id: ID!) {
              deleteKnowledge(id: $id)
            }
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query, operation_name="deleteKnowledge", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return DeleteKnowledge.model_validate(data)

    async def approve_knowledge(
        self, input: ReviewKnowledgeInput, **kwargs: Any
    ) -> ApproveKnowledge:
        query = gql("""
            mutation approveKnowledge($input: ReviewKnowledgeInput!) {
              approveKnowledge(input: $input) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query,
            operation_name="approveKnowledge",
            variables=variables,
            **kwargs,
        )
        data = self.get_data(response)
        return ApproveKnowledge.model_validate(data)

    async def reject_knowledge(
        self, input: ReviewKnowledgeInput, **kwargs: Any
    ) -> RejectKnowledge:
        query = gql("""
            mutation rejectKnowledge($input: ReviewKnowledgeInput!) {
              rejectKnowledge(input: $input) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="rejectKnowledge", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return RejectKnowledge.model_validate(data)

    async def remember(self, input: RememberInput, **kwargs: Any) -> Remember:
        query = gql("""
            mutation remember($input: RememberInput!) {
              remember(input: $input) {
                id
                content
                importance
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="remember", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Remember.model_validate(data)

    async def get_run(self, id: str, **kwargs: Any) -> GetRun:
        query = gql("""
            query getRun($id: ID!) {
              run(id: $id) {
                ...RunFields
              }
            }

            fragment CitationFields on RunSource {
              number
              resourceType
              resourceId
              investigationId
              excerpt
            }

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
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query, operation_name="getRun", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return GetRun.model_validate(data)

    async def list_runs(
        self,
        session_id: Union[Optional[str], UnsetType] = UNSET,
        first: Union[Optional[int], UnsetType] = UNSET,
        after: Union[Optional[str], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> ListRuns:
        query = gql("""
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

            fragment CitationFields on RunSource {
              number
              resourceType
              resourceId
              investigationId
              excerpt
            }

            fragment PageFields on PageInfo {
              hasNextPage
              endCursor
            }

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
            """)
        variables: dict[str, object] = {
            "sessionId": session_id,
            "first": first,
            "after": after,
        }
        response = await self.execute(
            query=query, operation_name="listRuns", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ListRuns.model_validate(data)

    async def usage(
        self,
        group_by: Union[Optional[list[UsageGrouping]], UnsetType] = UNSET,
        from_: Union[Optional[datetime], UnsetType] = UNSET,
        to: Union[Optional[datetime], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> Usage:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"groupBy": group_by, "from": from_, "to": to}
        response = await self.execute(
            query=query, operation_name="usage", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return Usage.model_validate(data)

    async def start_run(self, input: AskInput, **kwargs: Any) -> StartRun:
        query = gql("""
            mutation startRun($input: AskInput!) {
              ask(input: $input) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="startRun", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return StartRun.model_validate(data)

    async def cancel_run(self, id: str, **kwargs: Any) -> CancelRun:
        query = gql("""
            mutation cancelRun($id: ID!) {
              cancelRun(id: $id) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"id": id}
        response = await self.execute(
            query=query, operation_name="cancelRun", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return CancelRun.model_validate(data)

    async def approve_tool_call(
        self, input: ToolCallInput, **kwargs: Any
    ) -> ApproveToolCall:
        query = gql("""
            mutation approveToolCall($input: ToolCallInput!) {
              approveToolCall(input: $input) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="approveToolCall", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return ApproveToolCall.model_validate(data)

    async def deny_tool_call(self, input: ToolCallInput, **kwargs: Any) -> DenyToolCall:
        query = gql("""
            mutation denyToolCall($input: ToolCallInput!) {
              denyToolCall(input: $input) {
                id
                status
              }
            }
            """)
        variables: dict[str, object] = {"input": input}
        response = await self.execute(
            query=query, operation_name="denyToolCall", variables=variables, **kwargs
        )
        data = self.get_data(response)
        return DenyToolCall.model_validate(data)

    async def run_events(
        self,
        run_id: str,
        after: Union[Optional[int], UnsetType] = UNSET,
        visibility: Union[Optional[Visibility], UnsetType] = UNSET,
        **kwargs: Any,
    ) -> AsyncIterator[RunEvents]:
        query = gql("""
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

            fragment CitationFields on RunSource {
              number
              resourceType
              resourceId
              investigationId
              excerpt
            }
            """)
        variables: dict[str, object] = {
            "runId": run_id,
            "after": after,
            "visibility": visibility,
        }
        async for data in self.execute_ws(
            query=query, operation_name="runEvents", variables=variables, **kwargs
        ):
            yield RunEvents.model_validate(data)

    async def lifecycle_events(
        self, investigation_id: Union[Optional[str], UnsetType] = UNSET, **kwargs: Any
    ) -> AsyncIterator[LifecycleEvents]:
        query = gql("""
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
            """)
        variables: dict[str, object] = {"investigationId": investigation_id}
        async for data in self.execute_ws(
            query=query, operation_name="lifecycleEvents", variables=variables, **kwargs
        ):
            yield LifecycleEvents.model_validate(data)
