"""A typed client for Casemind. Its operations, inputs and results are in `casemind.generated`."""

import asyncio
import json
import re
import uuid
from collections.abc import AsyncIterator
from typing import Any

import httpx
from websockets import ConnectionClosed, WebSocketException

from .errors import data_of, error_code, failure
from .generated import AskInput, Client, GraphQLClientError, GraphQLClientGraphQLMultiError, Visibility
from .resume import resuming, retrying

__all__ = ["Casemind", "error_code"]

FINAL_EVENTS = ("RunCompleted", "RunFailed", "RunCancelled")
KEY_REFUSED = 4403


class Casemind(Client):
    """The generated client, signed in over HTTP and WebSocket alike, with streams that resume by themselves.

    `retry_for` is how many seconds those keep trying while the server is away.
    """

    def __init__(self, url: str, key: str, timeout: float = 300, retry_for: float = 120) -> None:
        endpoint = re.sub(r"/(graphql/?)?$", "", url) + "/graphql"
        credential = {"authorization": f"Bearer {key}"}
        super().__init__(
            url=endpoint,
            http_client=httpx.AsyncClient(headers=credential, timeout=timeout),
            ws_url=re.sub(r"^http", "ws", endpoint),
            ws_connection_init_payload=credential,
        )
        self.retry_for = retry_for

    async def ask(
        self, session_id: str, message: str, visibility: Visibility = Visibility.STANDARD
    ) -> AsyncIterator[Any]:
        """Asks, and yields the run's events. Tell them apart by `typename__`. A retry never asks twice."""
        question = AskInput(session_id=session_id, message=message, idempotency_key=str(uuid.uuid4()))
        run = (await retrying(lambda: self.start_run(question), self.retry_for)).ask
        async for event in self.follow_run(run.id, visibility):
            yield event

    async def follow_run(
        self, run_id: str, visibility: Visibility = Visibility.STANDARD
    ) -> AsyncIterator[Any]:
        """A run's events to its end, each exactly once. Stopping does not cancel the run."""
        results = resuming(
            lambda last: self.run_events(run_id, last.run_events.seq if last else None, visibility),
            lambda result: result.run_events.typename__ in FINAL_EVENTS,
            self.retry_for,
        )
        async for result in results:
            yield result.run_events

    async def follow_changes(
        self, investigation_id: str | None = None, after: str | None = None
    ) -> AsyncIterator[Any]:
        """Changes from the given cursor, or from now. None is missed or repeated."""
        start = after or (await retrying(self.change_cursor, self.retry_for)).change_cursor
        results = resuming(
            lambda last: self.changes(investigation_id, last.changes.cursor if last else start),
            lambda _result: False,
            self.retry_for,
        )
        async for result in results:
            yield result.changes

    def _unreachable(self) -> GraphQLClientGraphQLMultiError:
        return failure("UNAVAILABLE", f"No Casemind server answers at {self.url}.")

    async def execute(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return await super().execute(*args, **kwargs)
        except httpx.TransportError as error:
            raise self._unreachable() from error

    def get_data(self, response: httpx.Response) -> dict[str, Any]:
        if "json" not in response.headers.get("content-type", ""):
            raise self._unreachable()
        return data_of(response.json())

    async def execute_ws(self, *args: Any, **kwargs: Any) -> AsyncIterator[dict[str, Any]]:
        try:
            async for data in super().execute_ws(*args, **{"max_size": None, **kwargs}):
                yield data
        except GraphQLClientGraphQLMultiError:
            raise
        except (OSError, asyncio.TimeoutError, WebSocketException, GraphQLClientError) as error:
            if isinstance(error, ConnectionClosed) and error.rcvd and error.rcvd.code == KEY_REFUSED:
                raise failure("UNAUTHENTICATED", "The server refused the key.") from error
            raise self._unreachable() from error

    async def _handle_ws_message(self, message: Any, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        """The generated client drops the errors of an event, and with them the reason why a stream ends."""
        frame = json.loads(message)
        if frame.get("type") == "next":
            return data_of(frame["payload"])
        return await super()._handle_ws_message(message, *args, **kwargs)
