"""Runs the installed package against a live server, named by CASEMIND_URL and CASEMIND_KEY."""

import os
import unittest

from casemind import Casemind, error_code
from casemind.generated import (
    AddEvidenceInput,
    CreateApiKeyInput,
    CreateInvestigationInput,
    CreateUserInput,
    GraphQLClientGraphQLMultiError,
    Role,
    StartSessionInput,
)

NOTE = "The beacon on web-07 calls 203.0.113.9 every hour."


class LiveServer(unittest.IsolatedAsyncioTestCase):
    async def connect(self, key):
        client = Casemind(os.environ["CASEMIND_URL"], key)
        self.addAsyncCleanup(client.http_client.aclose)
        return client

    async def asyncSetUp(self):
        self.client = await self.connect(os.environ["CASEMIND_KEY"])
        opened = await self.client.create_investigation(CreateInvestigationInput(title="Beacon"))
        self.case_id = opened.create_investigation.id
        self.cursor = (await self.client.change_cursor()).change_cursor
        added = await self.client.add_evidence(AddEvidenceInput(investigation_id=self.case_id, content=NOTE))
        self.evidence_id = added.add_evidence.id

    async def test_an_answer_streams_and_cites_the_evidence(self):
        session = await self.client.start_session(StartSessionInput(investigation_id=self.case_id))
        events = [
            event async for event in self.client.ask(session.start_session.id, "What does the beacon call?")
        ]
        self.assertIn("every hour", "".join(event.text for event in events if event.typename__ == "Token"))
        self.assertIn(self.evidence_id, [citation.resource_id for citation in events[-1].citations])

    async def test_changes_replay_from_a_cursor(self):
        stream = self.client.changes(investigation_id=self.case_id, after=self.cursor)
        first = (await anext(stream)).changes
        await stream.aclose()
        self.assertEqual((first.resource_type, first.resource_id), ("Evidence", self.evidence_id))

    async def test_a_withheld_field_is_none_and_a_refusal_has_its_code(self):
        user = await self.client.create_user(
            CreateUserInput(email="wall@example.com", name="Wall", role=Role.VIEWER)
        )
        await self.client.add_member(self.case_id, user.create_user.id)
        key = await self.client.create_api_key(CreateApiKeyInput(user_id=user.create_user.id, name="wall"))
        viewer = await self.connect(key.create_api_key.secret)
        [evidence] = (await viewer.list_evidence(self.case_id)).investigation.evidence.nodes
        self.assertEqual((evidence.id, evidence.content), (self.evidence_id, None))
        with self.assertRaises(GraphQLClientGraphQLMultiError) as refusal:
            await viewer.create_investigation(CreateInvestigationInput(title="No"))
        self.assertEqual(error_code(refusal.exception), "FORBIDDEN")


if __name__ == "__main__":
    unittest.main()
