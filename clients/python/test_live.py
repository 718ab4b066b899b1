"""Runs the installed package against a live server, named by CASEMIND_URL and CASEMIND_KEY."""

import asyncio
import os
import unittest
from urllib.parse import urlsplit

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
    async def connect_faultily(self, cut_at):
        """A client whose connection is cut the first time that the server sends each of these."""
        server = urlsplit(os.environ["CASEMIND_URL"])

        async def relay(reader, writer, marks):
            seen = b""
            try:
                while data := await reader.read(2**16):
                    seen += data
                    if marks and marks[0] in seen:
                        writer.write(data[: max(0, seen.index(marks.pop(0)) - len(seen) + len(data))])
                        break
                    writer.write(data)
            except ConnectionError:
                pass
            writer.close()

        async def serve(near_reader, near_writer):
            far_reader, far_writer = await asyncio.open_connection(server.hostname, server.port)
            await asyncio.gather(relay(near_reader, far_writer, []), relay(far_reader, near_writer, cut_at))

        proxy = await asyncio.start_server(serve, "127.0.0.1", 0)
        self.addCleanup(proxy.close)
        url = f"http://127.0.0.1:{proxy.sockets[0].getsockname()[1]}"
        return await self.connect(os.environ["CASEMIND_KEY"], url)

    async def connect(self, key, url=os.environ["CASEMIND_URL"]):
        client = Casemind(url, key)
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

    async def test_ask_carries_on_over_cut_connections_with_one_run_and_each_event_once(self):
        session = (await self.client.start_session(StartSessionInput())).start_session
        cuts = [b'"ask"', b'"Token"', b'"RunCompleted"']
        client = await self.connect_faultily(cuts)
        events = [event async for event in client.ask(session.id, "What does the beacon call?")]
        [run] = (await self.client.list_runs(session.id)).runs.nodes
        self.assertEqual(cuts, [])
        self.assertEqual(events, [event async for event in self.client.follow_run(run.id)])
        self.assertEqual("".join(event.text for event in events if event.typename__ == "Token"), run.answer)

    async def test_changes_resume_from_their_cursor(self):
        later = await self.client.add_evidence(
            AddEvidenceInput(investigation_id=self.case_id, content="More")
        )
        written = [self.evidence_id, later.add_evidence.id]
        cuts = [written[1].encode()]
        seen = []
        async for change in (await self.connect_faultily(cuts)).follow_changes(self.case_id, self.cursor):
            if change.resource_type == "Evidence":
                seen.append(change.resource_id)
            if change.resource_id == written[1]:
                break
        self.assertEqual((seen, cuts), (written, []))

    async def test_a_stream_fails_with_its_code_when_the_key_is_revoked(self):
        key = (await self.client.create_api_key(CreateApiKeyInput(name="short-lived"))).create_api_key
        client = await self.connect(key.secret)
        with self.assertRaises(GraphQLClientGraphQLMultiError) as ended:
            revoked = False
            async for _change in client.changes(self.case_id, self.cursor):
                revoked = revoked or await self.client.revoke_api_key(key.id)
        with self.assertRaises(GraphQLClientGraphQLMultiError) as refused:
            await anext(client.follow_changes(after=self.cursor))
        self.assertEqual([error_code(each.exception) for each in (ended, refused)], ["UNAUTHENTICATED"] * 2)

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
